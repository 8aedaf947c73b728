# The annex of methods. A dossier shows only those that its review used, in this order.
title: Methods
records:
  title: From records to lives
  text: >-
    Each task is followed on each aircraft, on two clocks. The minor clock ends between the last
    sound look and any fault. The major clock ends at a major fault: exactly, if it showed in
    service, and otherwise between the last look and its finding. A fault, a restoration or a
    discard restarts the clock, and a life that hasn't ended is censored. Time in which an
    accomplishment is missing is not counted as sound.
lives:
  title: The Weibull fit
  text: >-
    The chance of a fault by age t is F(t) = 1 − exp(−(t/η)^β). A shape β above 1 means wear-out.
    Both parameters are fitted by maximum likelihood, over lives that ended at a known age, ended
    between two looks, or are still running. The data's own curve is Turnbull's estimate, and the
    gap is its greatest distance from the fit within reach.
supported_life:
  title: The bound that decides
  text: >-
    The age supported for an allowed chance p is the least age at which F reaches p, among all
    curves whose shape is in the rules' range and whose log-likelihood is within d of the best. With
    r faults, d = μ − r − r·ln(μ/r), where μ is the quantile of Gamma(r + 1) at the confidence
    level. For a known shape this is the exact Poisson bound, so it holds with few faults or none.
    The upper bound, which can show that a limit is exceeded, mirrors it with Gamma(r).
life_from_new:
  title: Minor faults in new items
  text: >-
    A life that follows a minor repair starts on an older major clock. Where major faults come
    early, such lives are the safer ones and would flatter a new item. So the same bound is also
    taken without them.
ranked_life:
  title: Rank regression
  text: >-
    The lives are ranked, each is given a share failed F, and a straight line is fitted to ln(−ln(1
    − F)) against ln t. Its slope is β, and r says how straight the points lie. It gives no
    confidence bound.
ageing_fleet:
  title: The fleet's present ages
  text: >-
    An inspection renews nothing, so an old item faces more risk in its next interval T than a new
    one. The mean of 1 − R(a + T)/R(a) over the ages a of today's active aircraft must be within the
    limit on the worst curve that the bound above considers. Where even the best of those curves
    passes the limit today, the limit is exceeded.
growth:
  title: The growth limit
  text: >-
    Today's inspections may be what keeps major faults rare. Each look at a longer interval catches
    at least as many defects as each look today, so at worst all the others fail. With ρ and λ the
    exact Poisson bounds on the rates of major faults and of all faults, and τ the mean interval
    achieved, the chance of a major fault within T is at most 1 − exp(−ρτ − λ(T − τ)). The same must
    hold in each declared group of aircraft, and on the recent records and on first intervals where
    those are worse than the rest. It restrains an extension, and never shortens a task.
rate:
  title: The rate of major faults
  text: >-
    At a steady rate ρ, the chance of a major fault within T is 1 − exp(−ρT). The exact Poisson upper
    bound on ρ gives the interval supported, and the lower bound can show that the limit is exceeded.
    It is taken on the recent records, which show a change that a fit to all history would hide.
hard_time:
  title: Hard time
  text: >-
    Failures of a repairable item follow a power-law process, with m(t) = λt^β expected by age t.
    More than n have chance P at T = ((P·(n+1)!)^(1/(n+1)) / λ)^(1/β). That is the first term of the
    Poisson tail, so it is cautious. With data, T is the same bound as for lives, taken on the
    process.
functional_test:
  title: Functional tests
  text: >-
    A test finds a fault with chance R_E, so k = ln P / ln(1 − R_E) tests, rounded up, all miss it
    with at most chance P. They are spread over the time T from a detectable fault to the failure,
    which gives the repeat interval T/k.
operational_check:
  title: Operational checks
  text: >-
    A hidden function that fails at rate λ and is checked every T is available for (1 −
    e^(−λT))/(λT) of the time. It may be unavailable for the allowed chance of a multiple failure,
    divided by the chance that the protected function fails.
systems:
  title: Block diagrams and fault trees
  text: >-
    Each system is solved exactly, as a binary decision diagram. Components fail independently,
    apart from the common causes that are listed, and one that appears twice counts once. A minimal
    cut set is a least set of failures that fails the system, and a minimal tie set is a least set
    of components that keeps it working. A system that is too large is said to be so, and is never
    approximated.
importance:
  title: Importance
  text: >-
    Let Q be the system's probability of failure, Q1 the same with a component failed, and Q0 with
    it sound. Birnbaum's measure is Q1 − Q0, the improvement potential Q − Q0, and criticality (Q −
    Q0)/Q. Risk achievement is Q1/Q and risk reduction Q/Q0, which is infinite for a component in
    every cut set. Fussell-Vesely is the probability that some cut set which holds the component has
    occurred, given that any has.
failure_conditions:
  title: Failure conditions and latent failures
  text: >-
    A latent failure stays hidden until its task is done; any other is mended before the next
    flight. The probability for each flight hour is an average. The probability of the condition at
    the end of each flight of a check cycle is averaged over those flights, and divided by the
    length of a flight. A task's interval may grow only while each condition stays within the limit
    for its severity. Tasks that share a condition are judged together, at their new intervals, by a
    bound that holds however their checks fall. Where their intervals divide one another, the figure
    shown is the exact average. Where the rules ask it, each pair of failures with a latent one is
    also held to limits on latency and residual risk. A stated rate is tested against the major
    faults of its task, and the worse counts.
fmea:
  title: Failure modes and effects
  text: >-
    Each mode is rated for severity, occurrence and detection, and ranked by their product, the RPN,
    and then by severity. Occurrence is read off the rules' scale from the probability that the
    mode's component fails, in any way, within its system's mission. The action thresholds are tried
    with that rating and with the analysts' own. Ratings are only an order, so an RPN sets no
    interval.
visits:
  title: A maintenance visit
  text: >-
    A scheme is a list of operations, each with a law for its duration and a chance of being needed.
    Its detection is the share of faults that it finds when finished, times the chance that it is
    done in the time allotted. That chance is simulated from a seed, starting with 200 runs and
    adding more until the 95% intervals of the mean and of the detection are as narrow as the visit
    asks. A scheme is judged, and a task takes its R_E, on the lower end of the detection's interval
    (Clopper and Pearson). The analytic estimate is (1 − relative measuring error) × the chance of
    being done in time, by convolution.
publications:
  title: Publications
  cui: >-
    Cui Y., Ding L. and Zhu K., “Analysis of preventive maintenance program improvement for
    in-service aircraft”.
  gusev: >-
    Gusev E. V. and Rodchenko V. V., “Development of a model for detecting malfunctions during the
    maintenance of aircraft units and systems”, Siberian Aerospace Journal 22(4), 2021,
    doi:10.31772/2712-8970-2021-22-4-638-648.
  lai: >-
    Lai T., Cai J. and Assila A., “Optimization method for civil aircraft maintenance tasks with
    obvious operational effects of faults”, Advances in Aeronautical Science and Engineering.
  santos: >-
    Santos R. K. dos, Mangabeiro J. R. and Grubisic V. V. F., “Modeling and reliability analysis of
    aircraft components and systems: a case study”.
  shi: >-
    Shi X., “A study on determining the maintenance task interval of the flight trainer aircraft
    system”, 2019, doi:10.21595/mme.2019.20517.
