package org.lapwing.internal.io.postgis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.spi.DatabasePath;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.FormerLayer;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;

/**
 * Adds tables to a database. Rows wait in temporary files, and the commit replaces the earlier
 * result in one transaction, so a lost connection leaves the database as it was.
 */
final class PostGisOutput implements Output {
  private final Destination destination;
  private final DatabasePath database;
  private final Set<String> needed = new LinkedHashSet<>();
  private final List<SpooledTable> tables = new ArrayList<>();
  private @Nullable Path folder;
  private List<FormerLayer> removed = List.of();

  private PostGisOutput(Destination destination) {
    this.destination = destination;
    database = (DatabasePath) destination.file();
  }

  static Output open(Destination destination) {
    return new PostGisOutput(destination);
  }

  @Override
  public void reserve(Collection<String> layers) {
    needed.addAll(layers);
    try (ServerTransaction transaction = ServerTransaction.writing(database)) {
      new FormerResults(destination, transaction).toRemove(transaction, needed);
    } catch (SQLException e) {
      throw ServerErrors.of("write", database, e);
    }
  }

  @Override
  public TableWriter create(Schema schema) {
    needed.add(schema.name());
    try {
      if (folder == null) {
        folder = ExitCleanup.create(() -> Files.createTempDirectory("lapwing-postgis"));
      }
      SpooledTable table =
          new SpooledTable(schema, folder.resolve(tables.size() + ".copy"), destination.warnings());
      tables.add(table);
      return table;
    } catch (IOException e) {
      throw SpooledTable.failure(e);
    }
  }

  @Override
  public Path fileOf(String layer) {
    return database;
  }

  @Override
  public void commit() {
    try (ServerTransaction transaction = ServerTransaction.writing(database)) {
      // Two runs take turns, so that the second sees the tables of the first.
      transaction.execute("SELECT pg_advisory_xact_lock(hashtext('Lapwing'))");
      FormerResults results = new FormerResults(destination, transaction);
      List<FormerLayer> former = results.toRemove(transaction, needed);
      for (FormerLayer layer : former) {
        transaction.execute("DROP TABLE " + results.sql(layer.name()));
      }
      String comment = FormerResults.MARK + Instant.now();
      for (SpooledTable table : tables) {
        String name = results.sql(table.name());
        table.load(transaction, name);
        transaction.execute("COMMENT ON TABLE " + name + " IS '" + comment + "'");
      }
      transaction.commit();
      removed = former;
    } catch (SQLException e) {
      throw ServerErrors.of("write", database, e);
    } catch (IOException e) {
      throw SpooledTable.failure(e);
    }
  }

  @Override
  public List<FormerLayer> removed() {
    return removed;
  }

  @Override
  public void close() {
    tables.forEach(SpooledTable::discard);
    if (folder != null) {
      ExitCleanup.delete(folder);
    }
  }
}
