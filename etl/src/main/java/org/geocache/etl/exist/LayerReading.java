package org.geocache.etl.exist;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.geocache.GeoCacheException;
import org.geocache.etl.extract.Extraction;
import org.geocache.etl.extract.SourceFile;
import org.geocache.etl.extract.TextReader;
import org.geocache.etl.extract.Warnings;
import org.geocache.etl.extract.gml.SecondReading;
import org.geocache.etl.extract.gml.XmlCursor;
import org.geocache.etl.job.LoadOptions;
import org.geocache.etl.job.SourceFaults;
import org.geocache.gml.split.GmlSplitter;
import org.geocache.warehouse.store.CopyLoad;
import org.geocache.xml.DocumentHandler;
import org.geocache.xml.Name;
import org.geocache.xml.Tag;

/** Reads a layer from eXist into a load, with no feature changed or left out. */
record LayerReading(ExistCollection collection, CopyLoad load, Warnings warnings) {
  private static final long MAX_BATCH_BYTES = 8 << 20;
  private static final int MAX_BATCH_DOCUMENTS = 500;

  /** The root of a sub-collection's layer. Its children are the roots of the documents. */
  private static final Tag ROOT = Tag.of(Name.of("collection"));

  static void split(Path file, DocumentHandler out, Warnings warnings) throws IOException {
    SourceFile source = new SourceFile(file, null);
    SecondReading again =
        new SecondReading(
            log -> new Extraction.Markup(TextReader.open(source, LoadOptions.DEFAULT, log)));
    try (Reader text = TextReader.open(source, LoadOptions.DEFAULT, new Extraction.Log())) {
      new GmlSplitter(new XmlCursor(text, warnings), out, List.of(), again).split();
    }
  }

  void read(RemoteLayer layer) throws IOException {
    List<Resource> documents = layer.documents();
    if (!layer.isCollection()) {
      split(download(documents.get(0)), load.document(), warnings);
      return;
    }
    load.document().open(ROOT);
    for (int from = 0; from < documents.size(); ) {
      List<Resource> batch = batch(documents, from);
      List<String> texts = batch.size() == 1 ? List.of() : collection.texts(batch);
      for (int i = 0; i < batch.size(); i++) {
        try {
          if (texts.isEmpty()) {
            split(download(batch.get(i)), load.document(), warnings);
          } else {
            new GmlSplitter(
                    new XmlCursor(new StringReader(texts.get(i)), warnings), load.document())
                .split();
          }
        } catch (GeoCacheException e) {
          throw SourceFaults.at(batch.get(i).toString(), e);
        }
      }
      from += batch.size();
    }
    load.document().close();
  }

  private Path download(Resource document) throws IOException {
    Path file = load.scratchFile("document.xml");
    collection.download(document, file);
    return file;
  }

  /** The next document alone, or with those that one reply can hold in memory. */
  private static List<Resource> batch(List<Resource> documents, int from) {
    int to = from;
    for (long bytes = 0; to < documents.size() && to - from < MAX_BATCH_DOCUMENTS; to++) {
      bytes += documents.get(to).bytes();
      if (bytes > MAX_BATCH_BYTES || documents.get(to).binary()) {
        break;
      }
    }
    return documents.subList(from, Math.max(to, from + 1));
  }
}
