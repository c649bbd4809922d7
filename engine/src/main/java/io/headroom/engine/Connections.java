package io.headroom.engine;

import io.headroom.grid.FlowResult;
import io.headroom.grid.InputException;
import io.headroom.grid.Site;
import io.headroom.grid.Study;
import io.headroom.grid.models.Models;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Connection requests, first come, first served: each is studied with the earlier ones connected at
 * what they were granted. The constructor is not part of the API.
 *
 * @param study the study, whose sites count as connected and at full output
 * @param options what was asked; its buses, phases and criteria do not apply
 * @param requests the answers, in the queue's order
 * @param before the power flow with no request connected, in each load case
 * @param after the power flow with all grants connected, in each load case
 * @param warnings what is doubtful about the input or the result
 * @param seconds the time from the parsed study to the answers
 */
public record Connections(
    Study study,
    MapOptions options,
    List<Connection> requests,
    List<FlowResult> before,
    List<FlowResult> after,
    List<String> warnings,
    double seconds) {

  /** Less than a watt is what rounding leaves behind a limit that an earlier grant has reached. */
  private static final double LEAST_GRANT_MW = 1e-6;

  /** Works through a queue of PV against the study's voltage band and ratings. */
  public static Connections of(Study study, List<Site> queue) {
    return of(study, queue, MapOptions.of(MapOptions.Kind.PV), share -> {});
  }

  /**
   * Works through a queue. It needs no actor system.
   *
   * @param progress gets the share of the queue that is done
   * @throws InputException where a request has no place in the feeder, or that has no power flow
   */
  public static Connections of(
      Study study, List<Site> queue, MapOptions options, DoubleConsumer progress) {
    long start = System.nanoTime();
    List<CaseQueue> cases =
        options.cases(study).stream().map(one -> new CaseQueue(one, options)).toList();
    List<FlowResult> before = cases.stream().map(CaseQueue::flow).toList();
    SuppliedBuses places = new SuppliedBuses(study.feeder(), before.get(0));
    List<Site> requests =
        queue.stream().map(site -> site.withBus(places.named(site.bus()).bus())).toList();
    // The model refuses a capacity or a phase that cannot be, before any work is done.
    List<String> warnings = new ArrayList<>(Models.asGiven(study.withSites(requests)).warnings());
    List<Connection> answers = new ArrayList<>();
    for (Site request : requests) {
      answers.add(answer(cases, request));
      progress.accept(answers.size() / (double) requests.size());
    }
    List<FlowResult> after = cases.stream().map(CaseQueue::flow).toList();
    Stream.concat(before.stream(), after.stream())
        .forEach(flow -> warnings.addAll(flow.warnings()));
    return new Connections(
        study,
        options,
        List.copyOf(answers),
        before,
        after,
        warnings.stream().distinct().toList(),
        (System.nanoTime() - start) / 1e9);
  }

  /**
   * The same answers, where each PV request that does not fit has the energy that it would lose
   * under a flexible connection.
   *
   * @param profiles gives the schedule of a study, with the profiles to follow
   */
  public Connections withFlexibility(Headroom headroom, Function<Study, Schedule> profiles) {
    if (options.kind() == MapOptions.Kind.LOAD) {
      throw new InputException("a flexible connection is worked out for PV, not for load");
    }
    List<Site> firm = new ArrayList<>();
    study.sites().forEach(site -> firm.add(site.withMinShare(1)));
    List<Connection> answers = new ArrayList<>();
    Set<String> doubts = new LinkedHashSet<>(warnings);
    for (Connection one : requests) {
      Optional<Connection.Remedies> remedies =
          one.remedies()
              .map(
                  known -> {
                    List<Site> sites = new ArrayList<>(firm);
                    sites.add(one.request().withMinShare(0));
                    ScheduleResult steps =
                        profiles
                            .apply(study.withSites(sites).withLossWeight(0).withFair(false))
                            .run(headroom, step -> {});
                    doubts.addAll(steps.warnings());
                    ScheduleResult.SiteEnergy own = steps.sites().get(firm.size());
                    return new Connection.Remedies(
                        known.powerFactor(),
                        known.absorbs(),
                        known.easing(),
                        Optional.of(
                            new Connection.Flexible(
                                own.availableMwh(),
                                own.curtailedMwh(),
                                steps.infeasibleSteps() + steps.unverifiedSteps())));
                  });
      answers.add(
          new Connection(one.request(), one.grantedMw(), one.qMvar(), one.room(), remedies));
      firm.add(one.request().withCapacity(one.grantedMw()).withMinShare(1));
    }
    return new Connections(
        study, options, List.copyOf(answers), before, after, List.copyOf(doubts), seconds);
  }

  private static Connection answer(List<CaseQueue> cases, Site request) {
    List<CaseQueue.Offer> offers = cases.stream().map(one -> one.offer(request)).toList();
    CaseQueue.Offer worst =
        Collections.min(offers, Comparator.comparingDouble(offer -> offer.room().capacityMw()));
    double roomMw = worst.room().capacityMw();
    double grantedMw =
        roomMw >= request.capacityMw()
            ? request.capacityMw()
            : roomMw < LEAST_GRANT_MW ? 0 : roomMw;
    Optional<Connection.Remedies> remedies =
        grantedMw < request.capacityMw() ? Optional.of(remedies(offers)) : Optional.empty();
    double qMvar = 0;
    for (CaseQueue.Offer offer : offers) {
      double own = offer.accept(grantedMw);
      qMvar = Math.abs(own) > Math.abs(qMvar) ? own : qMvar;
    }
    return new Connection(request, grantedMw, qMvar, worst.room(), remedies);
  }

  private static Connection.Remedies remedies(List<CaseQueue.Offer> offers) {
    List<OptionalDouble> ratios = offers.stream().map(CaseQueue.Offer::unitQToFit).toList();
    Optional<Double> unitQ =
        ratios.stream().allMatch(OptionalDouble::isPresent)
            ? ratios.stream()
                .map(OptionalDouble::getAsDouble)
                .max(Comparator.comparingDouble(Math::abs))
            : Optional.empty();
    List<Optional<Connection.Easing>> easings =
        offers.stream().map(CaseQueue.Offer::easing).toList();
    return new Connection.Remedies(
        unitQ.isPresent()
            ? OptionalDouble.of(Math.cos(Math.atan(unitQ.get())))
            : OptionalDouble.empty(),
        unitQ.orElse(0.0) < 0,
        easings.stream().allMatch(Optional::isPresent)
            ? Optional.of(Easings.together(easings.stream().map(Optional::orElseThrow).toList()))
            : Optional.empty(),
        Optional.empty());
  }
}
