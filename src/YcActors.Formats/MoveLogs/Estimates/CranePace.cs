using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Estimates;

/// <summary>A step within a row, as far as its timing goes.</summary>
internal readonly record struct TimedStep(LiftKind Kind, double Metres, double Seconds);

/// <summary>
/// How long the cranes take to lift and to gantry. A mean of the steps would count idle time as work, and their
/// minimum would measure the rounding of the stamps. So steps are taken as a mixture: in some the crane went straight
/// on, and they scatter round the true time; in the others it also stood idle for a while. The figures are those under
/// which the log is most likely.
/// </summary>
internal sealed class CranePace
{
    /// <summary>A figure that rests on fewer steps than this is left at its default.</summary>
    public const int Enough = 10;

    // Longer steps are pauses, and say nothing of the pace.
    public const double LongestStep = 1800;

    private const int MostSteps = 6000, MostRounds = 60;
    private const int Kinds = 3, Start = 3, PerMetre = 4, Scatter = 5, Idle = 6, StraightOn = 7;

    // The chance in each second of a stamp that is simply wrong. It keeps one such step from deciding anything.
    private const double Mistake = 1e-5;

    private static readonly Terminal Defaults = new([], []);

    // Each figure's first guess, how far the truth may well lie from it, and its limits.
    private static readonly (double Guess, double Doubt, double Least, double Most)[] Figures =
    [
        .. Enum.GetValues<LiftKind>().Select(kind => (Defaults.ServiceOf(kind).TotalSeconds, 60.0, 15.0, 900.0)),
        (0, 40, 0, 180),
        (3.6 / Row.DefaultGantrySpeedKmh, 0.3, 0.15, 3),
        (20, 20, 2, 45),
        (300, 300, 150, 3000),
        .. Enumerable.Repeat((0.5, 0.4, 0.02, 0.98), Kinds),
    ];

    private readonly double[] _values = Array.ConvertAll(Figures, figure => figure.Guess);
    private readonly int[] _steps = new int[Kinds];
    private readonly double _rounding;

    /// <param name="steps">Within rows.</param>
    /// <param name="stampSeconds">60 where the stamps are whole minutes.</param>
    public CranePace(IEnumerable<TimedStep> steps, int stampSeconds)
    {
        _rounding = stampSeconds;
        var all = steps.Where(step => step.Seconds <= LongestStep).ToList();
        all.ForEach(step => _steps[(int)step.Kind]++);
        Gantries = all.Count(step => step.Metres > 0);
        Fit([.. all.GroupBy(step => step.Kind).SelectMany(kind => kind.ToList().Thinned(MostSteps / Kinds))]);

        // A pick is more like a drop at the same terminal than like the default.
        var (pick, drop) = ((int)LiftKind.Pick, (int)LiftKind.Drop);
        _values[pick] = _values[_steps[pick] < Enough ? drop : pick];
        _values[drop] = _values[_steps[drop] < Enough ? pick : drop];
    }

    /// <summary>In how many steps the crane moved.</summary>
    public int Gantries { get; }

    public double StartSeconds => Math.Round(_values[Start]);

    public double SpeedKmh => Math.Round(3.6 / _values[PerMetre], 1);

    public int StepsOf(LiftKind kind) => _steps[(int)kind];

    public double SecondsOf(LiftKind kind) => Math.Round(_values[(int)kind]);

    /// <summary>How much longer a step took than it needed to.</summary>
    public double Excess(TimedStep step) => step.Seconds - _values[(int)step.Kind]
        - (step.Metres > 0 ? _values[Start] + (step.Metres * _values[PerMetre]) : 0);

    /// <summary>How unlikely a step is: the negative logarithm of its chance.</summary>
    public double Surprise(TimedStep step)
    {
        // The scatter is logistic, for its simple formulas. Each of two stamps is cut to the minute: one cut is
        // counted into the scatter, and the other by asking for the chance of the whole minute.
        var (excess, idle) = (Excess(step), _values[Idle]);
        var scatter = double.Hypot(_values[Scatter], _rounding / Math.Tau);
        var upper = 1 / (1 + Math.Exp(-(excess + (_rounding / 2)) / scatter));
        var lower = 1 / (1 + Math.Exp(-(excess - (_rounding / 2)) / scatter));

        // Idle time falls off exponentially, from an edge that the same scatter blurs. The sine makes its sum 1.
        var edge = (upper + lower) / 2 * double.SinPi(scatter / idle) / (Math.PI * scatter);
        var ifIdle = edge * Math.Exp(-Math.Max(excess, -LongestStep) / idle);
        var straightOn = _values[StraightOn + (int)step.Kind];
        return -Math.Log((straightOn * (upper - lower) / _rounding) + ((1 - straightOn) * ifIdle) + Mistake);
    }

    // Changes one figure at a time, in strides that grow while that helps and shrink when it does not.
    private void Fit(List<TimedStep> steps)
    {
        List<int> free = [.. Enumerable.Range(0, Figures.Length).Where(figure => figure switch
        {
            < Kinds => _steps[figure] >= Enough,
            Start or PerMetre => Gantries >= Enough,
            _ => true,
        })];
        var strides = Array.ConvertAll(Figures, figure => figure.Doubt / 4);
        var alike = steps.CountBy(step => step).ToArray();
        var best = Cost();
        for (var round = 0; round < MostRounds && free.Exists(IsUnsettled); round++)
        {
            foreach (var figure in free)
            {
                var before = _values[figure];
                _values[figure] = Math.Clamp(before + strides[figure], Figures[figure].Least, Figures[figure].Most);
                if (Cost() is var cost && cost < best)
                    (best, strides[figure]) = (cost, strides[figure] * 2);
                else
                    (_values[figure], strides[figure]) = (before, strides[figure] * -0.6);
            }
        }

        bool IsUnsettled(int figure) => Math.Abs(strides[figure]) > Figures[figure].Doubt / 100;

        double Cost() => alike.Sum(step => step.Value * Surprise(step.Key))
            + Figures.Zip(_values, (figure, value) => Math.Pow((value - figure.Guess) / figure.Doubt, 2) / 2).Sum();
    }
}
