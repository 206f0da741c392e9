using YcActors.Formats.MoveLogs.Reading;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Lifts;

/// <summary>
/// Tells lanes and transfer zones from stacks. Their names differ from terminal to terminal, but boxes stay in stacks
/// and only pass through lanes. One box that was dug out and then collected proves nothing, so places are judged
/// together with those that are written alike.
/// </summary>
internal sealed class Lanes
{
    private const int EnoughPassing = 20;

    private readonly Dictionary<string, Traffic> _places = [];
    private readonly Dictionary<string, Traffic> _shapes;

    public Lanes(List<Move> moves, PlaceKinds places, Handovers handovers)
    {
        foreach (var move in moves)
        {
            var isCranesOwn = move.IsByOneMachine && places.IsYard(move.From) && places.IsYard(move.To)
                && ShapeOf(move.From) != ShapeOf(move.To);
            Count(move.From, handovers.Before(move), isCranesOwn);
            Count(move.To, handovers.After(move), isCranesOwn);
        }

        _shapes = _places.Keys.GroupBy(ShapeOf).ToDictionary(alike => alike.Key, TrafficOf);

        void Count(string place, Move? partner, bool isCranesOwn)
        {
            if (places.IsYard(place) && _places.GetValueOrDefault(place) is var (lines, passing, own))
                _places[place] = new(lines + 1, passing + (partner is null ? 0 : 1), own + (isCranesOwn ? 1 : 0));
        }
    }

    /// <summary>Those from which the pattern is best guessed. One that fits lanes too takes bays for blocks.</summary>
    public List<string> LikelyStacks(IEnumerable<string> positions)
    {
        Predicate<string>[] signs =
            [place => _places[place].Share < 0.5, place => Alike(place).Share < 0.5, PlaceKinds.HasTier];
        return signs.Aggregate(positions.ToList(), (all, sign) =>
            all.FindAll(sign) is var some && 3 * some.Count >= all.Count ? some : all);
    }

    public HashSet<string> Under(PositionPattern pattern)
    {
        var parsed = _places.Keys.ToDictionary(place => place, pattern.Parse);
        List<string> fitting = [.. parsed.Keys.Where(place => parsed[place] is not null)];
        var hasTiers = fitting.Exists(place => parsed[place]?.Tier is not null);
        var all = fitting.Sum(place => _places[place].Lines);

        // A lane may be written just like a stack, as stack 00 or in a block of its own. That takes more evidence.
        var disguised = fitting.GroupBy(ShapeOf).Concat(fitting.GroupBy(place => $"{parsed[place]?.Stack}"))
            .Where(alike => TrafficOf(alike) is { Passing: >= EnoughPassing, Share: >= 0.8 } traffic
                && traffic.Lines <= 0.8 * all && !alike.Any(place => parsed[place]?.Tier > 1));
        return
        [
            .. parsed.Keys.Where(place => (parsed[place] is not { } at || (hasTiers && at.Tier is null))
                && Alike(place) is var alike && (alike.Share >= 0.5 || alike.CranesOwn >= alike.Lines / 4.0)),
            .. disguised.SelectMany(alike => alike),
        ];
    }

    // 1B1403.2 and 2C0811.4 are both 9A9999.9.
    private static string ShapeOf(string place) =>
        new([.. place.Select(letter => char.IsDigit(letter) ? '9' : char.IsLetter(letter) ? 'A' : letter)]);

    private Traffic Alike(string place) => _shapes[ShapeOf(place)];

    private Traffic TrafficOf(IEnumerable<string> places) => places.Select(place => _places[place])
        .Aggregate((a, b) => new(a.Lines + b.Lines, a.Passing + b.Passing, a.CranesOwn + b.CranesOwn));

    /// <param name="Lines">How many start or end there.</param>
    /// <param name="Passing">Those that meet another line there.</param>
    /// <param name="CranesOwn">
    /// Those that one crane made to or from another kind of place. They show a lane in a log too short for pairs.
    /// </param>
    private readonly record struct Traffic(int Lines, int Passing, int CranesOwn)
    {
        public double Share => (double)Passing / Lines;
    }
}
