package org.geocache.warehouse.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The temporary files of one load or rebuild. Closing it closes, unmaps and deletes them all. */
public final class ScratchFolder implements AutoCloseable {
  private final Path folder;
  private final List<FileOutput> outputs = new ArrayList<>();
  private final List<MappedFile> maps = new ArrayList<>();

  public ScratchFolder(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  public Path path(String name) {
    return folder.resolve(name);
  }

  public FileOutput create(String name) throws IOException {
    FileOutput output = new FileOutput(path(name));
    outputs.add(output);
    return output;
  }

  public MappedFile map(String name) throws IOException {
    MappedFile map = MappedFile.open(path(name));
    maps.add(map);
    return map;
  }

  @Override
  public void close() {
    for (FileOutput output : outputs) {
      try {
        output.close();
      } catch (IOException discarded) {
        // What it held is of no more use.
      }
    }
    outputs.clear();
    maps.forEach(MappedFile::unmap);
    maps.clear();
    Folders.discard(folder);
  }
}
