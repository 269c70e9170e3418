package org.geocache.soap.server;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.geocache.Cancellation;
import org.geocache.mobile.server.MobileService;
import org.geocache.soap.Message;
import org.geocache.warehouse.LayerInfo;
import org.geocache.warehouse.Snapshot;

/** {@code resumeQuery} and {@code fetchFeatures}, each answered from one snapshot. */
final class MobileOperations {
  private final Supplier<Snapshot> snapshots;
  private final MobileService service = new MobileService();

  MobileOperations(Supplier<Snapshot> snapshots) {
    this.snapshots = snapshots;
  }

  /** The operations by name. */
  Map<String, Operation> operations() {
    Map<String, Operation> operations = new HashMap<>();
    MobileService.OPERATIONS.forEach(name -> operations.put(name, this::answer));
    return operations;
  }

  private Message answer(Message request, Cancellation cancellation) {
    try (Snapshot snapshot = snapshots.get()) {
      service.retain(snapshot.layers().stream().map(LayerInfo::name).toList());
      return service.answer(request, name -> new StoredSource(snapshot.layer(name)), cancellation);
    }
  }
}
