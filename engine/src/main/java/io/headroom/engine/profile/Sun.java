package io.headroom.engine.profile;

import io.headroom.grid.Device;
import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.file.Faults;
import io.headroom.grid.model.Notes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Chooses the profile of each new site, and that of existing PV which names none. */
final class Sun {
  final List<StepFactors> bySite = new ArrayList<>();

  private final Study study;
  private final Optional<ProfileTable> file;
  private final OwnShapes own;
  private final Consumer<String> warnings;
  private Optional<FactorColumn> common = Optional.empty();
  private Optional<StepFactors> existing = Optional.empty();

  Sun(Study study, Optional<ProfileTable> file, OwnShapes own, Consumer<String> warnings) {
    this.study = study;
    this.file = file;
    this.own = own;
    this.warnings = warnings;
    for (Site site : study.sites()) {
      bySite.add(site.profile().map(name -> named(site, name)).orElseGet(this::common));
    }
  }

  /** The PV profile or, where the sites all have their own, their mean by capacity. */
  StepFactors forExistingPv() {
    existing = existing.or(() -> Optional.of(commonOrMean()));
    return existing.orElseThrow();
  }

  private StepFactors commonOrMean() {
    double totalMw = study.sites().stream().mapToDouble(Site::capacityMw).sum();
    if (common.isPresent() || file.filter(ProfileTable::hasCommon).isPresent() || totalMw == 0) {
      return common();
    }
    Map<StepFactors, Double> weights = new LinkedHashMap<>();
    for (int i = 0; i < bySite.size(); i++) {
      weights.merge(bySite.get(i), study.sites().get(i).capacityMw() / totalMw, Double::sum);
    }
    return step ->
        weights.entrySet().stream().mapToDouble(e -> e.getValue() * e.getKey().at(step)).sum();
  }

  private FactorColumn named(Site site, String name) {
    Optional<FactorColumn> found =
        file.flatMap(table -> table.named(name, Role.PV)).or(() -> ofNetwork(name));
    if (found.isPresent()) {
      return found.get();
    }
    file.ifPresent(table -> table.require(name));
    throw new InputException(
        "the site at bus %s follows the profile %s, which %s does not have; give its file as `pv-profile`%s"
            .formatted(
                site.bus(),
                Faults.quote(name),
                own.name(),
                own.names().isEmpty() ? "" : ", or name one of " + Notes.some(own.names())));
  }

  private Optional<FactorColumn> ofNetwork(String name) {
    return own.powers(name, Role.PV).map(NamedProfiles.Powers::p);
  }

  private FactorColumn common() {
    common = common.or(() -> file.map(table -> table.common(Role.PV))).or(this::mainOfNetwork);
    return common.orElseThrow(
        () ->
            new InputException(
                "%s has no PV profile of its own for the sites to follow; give `pv-profile` FILE"
                    .formatted(own.name())));
  }

  /** The network's shape that most of its PV follows, or else the first that is named for PV. */
  private Optional<FactorColumn> mainOfNetwork() {
    Map<String, Double> followers = new LinkedHashMap<>();
    for (Device device : study.feeder().devices()) {
      if (device.kind() == Device.Kind.PV && device.profile().filter(own::has).isPresent()) {
        followers.merge(device.profile().orElseThrow(), device.pMw(), Double::sum);
      }
    }
    Optional<String> name =
        followers.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .or(
                () ->
                    own.names().stream()
                        .filter(n -> n.matches("(?i)(pv|solar|irrad).*"))
                        .findFirst());
    name.ifPresent(
        chosen ->
            warnings.accept(
                "%s: sites that name no profile follow its own %s; for another, give `pv-profile`, or the site list a column profile"
                    .formatted(own.name(), Faults.quote(chosen))));
    return name.flatMap(this::ofNetwork);
  }
}
