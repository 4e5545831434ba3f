package org.lapwing.app.map.dialog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JPasswordField;
import javax.swing.JTextField;
import org.lapwing.Locations;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.app.map.widget.Widgets;
import org.lapwing.model.LapwingException;

/** Asks for a PostGIS database. It remembers the address, and not the password. */
final class DatabaseForm {
  private String last = "postgresql://";

  /** The database; none if the user cancels. */
  List<Path> ask(Prompts prompts) {
    JTextField address = new JTextField(last, 36);
    JPasswordField password = new JPasswordField();
    password.putClientProperty("JTextField.placeholderText", "As in PGPASSWORD or .pgpass");
    address.getAccessibleContext().setAccessibleName("Address");
    password.getAccessibleContext().setAccessibleName("Password");
    List<JComponent> form =
        new ArrayList<>(
            List.of(
                Prompts.field("Address, such as postgresql://user@host:5432/database", address),
                Prompts.field("Password", password)));
    while (prompts.confirm("Open a PostGIS database", form, "Connect", address)) {
      String typed = address.getText().strip();
      String url = "postgresql://" + typed.replaceFirst("(?i)^postgres(ql)?://", "");
      String secret =
          URLEncoder.encode(new String(password.getPassword()), UTF_8).replace("+", "%20");
      try {
        Path database = Locations.of(url + (url.contains("?") ? "&" : "?") + "password=" + secret);
        last = database.toString();
        return List.of(database);
      } catch (LapwingException e) {
        form.subList(2, form.size()).clear();
        form.add(Widgets.label(String.valueOf(e.getMessage()), Theme.TEXT));
      }
    }
    return List.of();
  }
}
