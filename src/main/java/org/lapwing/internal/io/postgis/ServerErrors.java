package org.lapwing.internal.io.postgis;

import java.io.IOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import org.lapwing.model.LapwingException;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** Words the failures of a connection or of a server for the user. */
final class ServerErrors {
  private ServerErrors() {}

  /** The error for a failure to "connect to", "read" or "write" what messages call the label. */
  static LapwingException of(String verb, Object label, SQLException failure) {
    return LapwingException.of(failure, "Cannot %s %s: %s", verb, label, explained(failure));
  }

  private static String explained(SQLException failure) {
    String reason = reason(failure);
    Throwable cause = failure.getCause();
    String state = String.valueOf(failure.getSQLState());
    if (cause instanceof UnknownHostException) {
      return "the host is unknown. Check its name.";
    } else if (reason.contains("PKIX")) {
      return "no trusted authority vouches for the server's certificate, or it has expired. Name the authority's certificate in sslrootcert or PGSSLROOTCERT.";
    } else if (reason.contains("SSL root certificate")) {
      return reason
          + " Name the certificate of the server's authority in sslrootcert or PGSSLROOTCERT.";
    } else if (reason.contains("SSL key")) {
      return reason
          + " Give a key in PKCS #8 that only you may read, as openssl pkcs8 -topk8 -nocrypt writes it.";
    } else if (state.equals("28000") && reason.contains("no encryption")) {
      return reason
          + " Ask the database's owner for the right, or whether it needs sslmode=require.";
    } else if (state.equals("28P01")) {
      return reason + " Check the user, and the password in PGPASSWORD or .pgpass.";
    } else if (state.equals("08004") && reason.contains("password")) {
      return "the server asks for a password. Give it in PGPASSWORD or .pgpass.";
    } else if (state.equals("08001")
        && (cause instanceof SocketException
            || reason.contains("timed out")
            || cause instanceof SocketTimeoutException)) {
      return "no server answers. Check the host and the port, and that the server is running.";
    } else if (state.startsWith("57P0")
        || (state.equals("08006") && cause instanceof IOException && !reason.contains("SSL"))
        || state.equals("08003")) {
      return "the connection was lost. Check the server, and run this again.";
    }
    return switch (state) {
      case "3D000" -> reason + " Check the name at the end of the address.";
      case "42501", "28000" ->
          reason + " Ask the database's owner for the right, or name another user.";
      case "55P03" ->
          "another session holds a lock on a table. Run this again when it has finished.";
      default -> reason;
    };
  }

  /** The server's own sentence, or else the driver's. */
  private static String reason(SQLException failure) {
    ServerErrorMessage server =
        failure instanceof PSQLException own ? own.getServerErrorMessage() : null;
    String text = String.valueOf(server == null ? failure.getMessage() : server.getMessage());
    return text.endsWith(".") ? text : text + ".";
  }
}
