namespace YcActors.Yard.Timings;

/// <summary>A kind of step, such as a quay crane's cycle, and a first guess at its time.</summary>
/// <param name="MayPause">Whether such a step now and then includes a pause, far beyond its usual time.</param>
internal sealed record StepKind(string Name, double UsualSeconds, bool MayPause = false);

/// <summary>A step that was over by a logged moment, so that it took at most so long.</summary>
/// <param name="Group">Steps of one group, such as the cycles on one barge, share a pace.</param>
internal sealed record RaceStep(StepKind Kind, object Group, double AtMost);

/// <summary>Something that happened once two steps were both over. With no second, the first decided.</summary>
internal sealed record Race(RaceStep First, RaceStep? Second)
{
    /// <summary>A kind of delay that may have come after both.</summary>
    public StepKind? Delay { get; init; }

    /// <summary>So many seconds may have followed the second step alone, in a race that may have a delay.</summary>
    public double AfterSecond { get; init; }
}

/// <summary>How long the steps of a race took, in seconds.</summary>
internal readonly record struct RaceTimes(double First, double Second);

/// <summary>
/// A log shows when a box changed hands, but not whether the crane waited for the tractor or the tractor for the crane.
/// This draws an answer for each such race, with the odds that the whole log gives: the step that was last took all its
/// time, and the other took what such steps take. It fits the usual times to its draws and draws again, until the two
/// agree (stochastic EM).
/// </summary>
internal static class Races
{
    private const int Rounds = 100;

    /// <param name="chance">At least 0 and below 1.</param>
    public static RaceTimes[] Draw(IReadOnlyList<Race> races, Func<double> chance)
    {
        var (kinds, groups) = (new Dictionary<StepKind, StepPace>(), new Dictionary<(StepKind, object), StepPace>());
        var delays = races.Select(race => race.Delay).OfType<StepKind>().Distinct()
            .ToDictionary(kind => kind, kind => (Both: new Delays(kind), Second: new Delays(kind)));
        var paces = races.Select(race => (PaceOf(race.First)!, PaceOf(race.Second))).ToArray();
        var (times, delayed) = (new RaceTimes[races.Count], new (double Both, double Second)[races.Count]);
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (index, (first, second)) in paces.Index())
            {
                var (one, other) = (races[index].First.AtMost, races[index].Second?.AtMost ?? 0);
                if (races[index].Delay is { } kind)
                {
                    double Odds(double both, double own) => Likelihood(first, one - both, second!, other - both - own);
                    var own = delayed[index].Second;
                    var both = delays[kind].Both.Redraw(delayed[index].Both, null, chance, delay => Odds(delay, own));
                    own = delays[kind].Second.Redraw(own, races[index].AfterSecond, chance, delay => Odds(both, delay));
                    (delayed[index], one, other) = ((both, own), one - both, other - both - own);
                }

                times[index] = Run(first, one, second, other, chance);
                first.See(times[index].First);
                second?.See(times[index].Second);
            }

            foreach (var pace in kinds.Values.Concat(groups.Values))
                pace.Refit();
            foreach (var delay in delays.Values.SelectMany(pair => new[] { pair.Both, pair.Second }))
                delay.Refit();
        }

        return times;

        StepPace? PaceOf(RaceStep? step)
        {
            if (step is null)
                return null;
            kinds.TryAdd(step.Kind, new(step.Kind, null));
            groups.TryAdd((step.Kind, step.Group), new(step.Kind, kinds[step.Kind]));
            return groups[(step.Kind, step.Group)];
        }
    }

    private static RaceTimes Run(StepPace first, double one, StepPace? second, double other, Func<double> chance) =>
        chance() * (first.OddsOfLast(one) + (second?.OddsOfLast(other) ?? 0)) < first.OddsOfLast(one)
            ? new(one, second?.Within(other, chance()) ?? 0)
            : new(first.Within(one, chance()), other);

    private static double Likelihood(StepPace first, double one, StepPace second, double other) =>
        Math.Min(one, other) < StepPace.LeastSeconds ? 0
        : (first.OddsOfLast(one) + second.OddsOfLast(other)) * first.ShareWithin(one) * second.ShareWithin(other);

    /// <summary>How often a kind of delay comes, and its mean. Unknown lengths are taken to be exponential.</summary>
    private sealed class Delays(StepKind kind)
    {
        private double _share = 0.5, _mean = kind.UsualSeconds;
        private (int All, int Delayed, double Sum) _seen;

        // A Metropolis step: a fresh draw takes over with the odds by which it explains the race better.
        public double Redraw(double delay, double? length, Func<double> chance, Func<double, double> likelihood)
        {
            var fresh = chance() < _share ? length ?? -_mean * Math.Log(1 - chance()) : 0;
            delay = chance() * likelihood(delay) < likelihood(fresh) ? fresh : delay;
            _seen = (_seen.All + 1, _seen.Delayed + Math.Sign(delay), _seen.Sum + delay);
            return delay;
        }

        public void Refit() => (_share, _mean, _seen) =
            ((_seen.Delayed + 1.0) / (_seen.All + 2), (_seen.Sum + kind.UsualSeconds) / (_seen.Delayed + 1), default);
    }
}
