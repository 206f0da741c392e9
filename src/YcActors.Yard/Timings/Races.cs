namespace YcActors.Yard.Timings;

/// <summary>A kind of step, such as a quay crane's cycle, and a first guess at its time.</summary>
internal sealed record StepKind(string Name, double UsualSeconds);

/// <summary>A step that was over by a logged moment, so that it took at most so long.</summary>
/// <param name="Group">Steps of one group, such as the cycles on one barge, share a pace.</param>
internal sealed record RaceStep(StepKind Kind, object Group, double AtMost);

/// <summary>Something that happened as soon as two steps were both over. With no second, the first decided.</summary>
internal sealed record Race(RaceStep First, RaceStep? Second);

/// <summary>How long the steps of a race took, in seconds.</summary>
internal readonly record struct RaceTimes(double First, double Second, bool SecondWasLast);

/// <summary>
/// A log shows when a box changed hands, but not whether the crane waited for the tractor or the tractor for the crane.
/// This draws an answer for each such race, with the odds that the whole log gives: the step that was last took all its
/// time, and the other took what such steps take. It fits the usual times to its draws and draws again, until the two
/// agree (stochastic EM). Times are taken to be log-logistic, which has a long tail and simple formulas.
/// </summary>
internal static class Races
{
    private const int Rounds = 60;

    // A first guess, or a kind's pace for one of its groups, counts as this many steps that were seen.
    private const int PriorSteps = 10;

    private const double FirstSpread = 0.2, LeastSpread = 0.03;

    // Two stamps in the same minute do not mean that a step took no time.
    private const double LeastSeconds = 20;

    /// <param name="chance">At least 0 and below 1.</param>
    public static RaceTimes[] Draw(IReadOnlyList<Race> races, Func<double> chance)
    {
        var (kinds, groups) = (new Dictionary<StepKind, Pace>(), new Dictionary<(StepKind, object), Pace>());
        var paces = races.Select(race => (PaceOf(race.First), race.Second is null ? null : PaceOf(race.Second)))
            .ToArray();
        var times = new RaceTimes[races.Count];
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (index, (first, second)) in paces.Index())
            {
                var (one, other) = (races[index].First.AtMost, races[index].Second?.AtMost ?? 0);
                var odds = (second?.OddsOfLast(other) ?? 0) / first.OddsOfLast(one);
                times[index] = chance() * (1 + odds) < 1
                    ? new(one, second?.Within(other, chance()) ?? 0, SecondWasLast: false)
                    : new(first.Within(one, chance()), other, SecondWasLast: true);
                first.See(times[index].First);
                second?.See(times[index].Second);
            }

            foreach (var pace in kinds.Values.Concat(groups.Values))
                pace.Refit();
        }

        return times;

        Pace PaceOf(RaceStep step)
        {
            var usual = Math.Log(Math.Max(step.Kind.UsualSeconds, LeastSeconds));
            kinds.TryAdd(step.Kind, new(usual, null));
            groups.TryAdd((step.Kind, step.Group), new(usual, kinds[step.Kind]));
            return groups[(step.Kind, step.Group)];
        }
    }

    /// <summary>The times of a kind, or of one of its groups, as logarithms. Groups share their kind's spread.</summary>
    private sealed class Pace(double usual, Pace? kind)
    {
        private readonly double _usual = usual;
        private double _centre = usual, _spread = FirstSpread;
        private (int Count, double Sum, double Squares) _seen;

        private double Spread => (kind ?? this)._spread;

        /// <summary>The chance that the step ended just then, given that it had ended by then.</summary>
        public double OddsOfLast(double seconds) =>
            (1 - ShareWithin(seconds) + 1e-12) / (Spread * Math.Max(seconds, LeastSeconds));

        public double Within(double seconds, double chance)
        {
            var share = chance * ShareWithin(seconds);
            return Math.Min(seconds, Math.Exp(_centre) * Math.Pow(share / (1 - share), Spread));
        }

        public void See(double seconds)
        {
            var value = Math.Log(Math.Max(seconds, LeastSeconds));
            foreach (var pace in (ReadOnlySpan<Pace>)[this, kind!])
            {
                var (count, sum, squares) = pace._seen;
                pace._seen = (count + 1, sum + value, squares + Math.Pow(value - _centre, 2));
            }
        }

        public void Refit()
        {
            var (count, sum, squares) = _seen;
            const double VarianceOfOne = Math.PI * Math.PI / 3;
            var variance = ((squares / VarianceOfOne) + (PriorSteps * FirstSpread * FirstSpread)) / (count + PriorSteps);
            _centre = (sum + (PriorSteps * (kind?._centre ?? _usual))) / (count + PriorSteps);
            (_spread, _seen) = (Math.Max(LeastSpread, Math.Sqrt(variance)), default);
        }

        private double ShareWithin(double seconds) =>
            1 / (1 + Math.Exp((_centre - Math.Log(Math.Max(seconds, LeastSeconds))) / Spread));
    }
}
