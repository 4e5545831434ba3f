package org.lapwing.app.process;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.feature.NameImpl;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;

/** Lets GeoTools' {@code Processors} find Lapwing's processes. */
public final class LapwingProcessFactory implements ProcessFactory {
  @Override
  public InternationalString getTitle() {
    return new SimpleInternationalString("Lapwing");
  }

  @Override
  public Set<Name> getNames() {
    Set<Name> names = new LinkedHashSet<>();
    ProcessList.ALL.forEach(process -> names.add(new NameImpl("lapwing", process.name())));
    return names;
  }

  @Override
  public InternationalString getTitle(Name name) {
    return new SimpleInternationalString(create(name).title());
  }

  @Override
  public InternationalString getDescription(Name name) {
    return new SimpleInternationalString(create(name).description());
  }

  @Override
  public Map<String, Parameter<?>> getParameterInfo(Name name) {
    return LapwingProcess.info(create(name).inputs());
  }

  @Override
  public Map<String, Parameter<?>> getResultInfo(Name name, Map<String, Object> inputs) {
    return LapwingProcess.info(create(name).results());
  }

  @Override
  public LapwingProcess create(Name name) {
    return ProcessList.ALL.stream()
        .filter(process -> process.name().equals(name.getLocalPart()))
        .findAny()
        .orElseThrow(() -> new IllegalArgumentException("Process " + name + " is unknown"));
  }

  @Override
  public boolean supportsProgress(Name name) {
    return true;
  }

  @Override
  public String getVersion(Name name) {
    return "1.0.0";
  }

  @Override
  public boolean isAvailable() {
    return true;
  }
}
