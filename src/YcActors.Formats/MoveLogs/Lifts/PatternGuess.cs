using System.Text.RegularExpressions;
using YcActors.Formats.Text;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Lifts;

/// <summary>Finds how a terminal writes its places: a block, a bay, a stack and a tier, in that order.</summary>
internal static partial class PatternGuess
{
    public const string Advice = $"Say how they are written, as in --positions '{PositionPattern.Example}'.";

    private const int Sample = 2000;

    // What one more block counts for, in bays, when readings are compared.
    private const int BlockCost = 10;

    private static readonly (string Field, string Regex)[] Bays = [("{bay:3}", @"\d{3}"), ("{bay:2}", @"\d\d")];

    private static readonly (string Field, string Regex)[] Stacks =
        [("{stack}", "[A-Za-z]"), ("{stack:2}", @"\d\d"), ("{stack:1}", @"\d"), ("", "")];

    private static readonly (string Field, string Regex)[] Tiers = [("{tier}", @"\d"), ("{tier:2}", @"0\d"), ("", "")];

    /// <param name="positions">The different places at which the yard cranes lifted.</param>
    public static PositionPattern Of(IReadOnlyCollection<string> positions)
    {
        var stride = 1 + (positions.Count / Sample);
        List<string> sample = [.. positions.Order(StringComparer.Ordinal).Where((_, index) => index % stride == 0)];
        var prefix = Commonest(sample.Select(position => Prefix().Match(position).Value))!;
        var readings = (
            from bay in Bays
            from stack in Stacks
            from tier in Tiers
            let text = Commonest(PatternsOf(sample, prefix, bay, stack, tier))
            let pattern = text is null ? null : PositionPattern.Of(text).State
            where pattern is not null
            let places = sample.Select(pattern.Parse).OfType<YardPosition>().Where(IsPlausible).ToList()
            where places.Exists(place => place.Stack != 0)
            select (Pattern: pattern, Places: places, Lacks: new[] { stack, tier }.Count(part => part.Field == "")))
            .ToList();

        var most = readings.Select(reading => reading.Places.Count).DefaultIfEmpty().Max();
        return most < sample.Count / 2.0
            ? throw new BadInputException($"Positions such as {Printable.Quoted(sample[0])} cannot be read. {Advice}")
            : readings.Where(reading => reading.Places.Count >= 0.9 * most)
                .MinBy(reading => (reading.Lacks, Size(reading.Places))).Pattern;
    }

    // The marks between the fields are taken from each position as it stands.
    private static IEnumerable<string> PatternsOf(
        List<string> positions, string prefix, params (string Field, string Regex)[] fields)
    {
        var present = Array.FindAll(fields, field => field.Field != "");
        var shape = new Regex(
            $@"^{Regex.Escape(prefix)}.+?{string.Concat(present.Select(field => $@"([-./_ :]?){field.Regex}"))}$");
        return positions.Select(position => shape.Match(position)).Where(match => match.Success).Select(match =>
            prefix + "{block}" + string.Concat(present.Select((field, at) => match.Groups[at + 1] + field.Field)));
    }

    private static bool IsPlausible(YardPosition place) =>
        place is { Bay: >= 1, Stack: null or <= 26, Tier: null or <= 12 } && char.IsLetterOrDigit(place.Block[^1]);

    // 1A4608 could be bay 46 and stack 08, or bay 460 and stack 8, or block 1A4 and bay 60. A wrong cut makes a yard
    // that is nearly all empty, so of the readings with the most fields, the one that needs least room is right.
    private static double Size(List<YardPosition> places) =>
        places.GroupBy(place => place.Block).Sum(block => BlockCost + block.Max(place => place.Bay))
        * (double)(1 + (places.Max(place => place.Stack) ?? 0)) * (1 + (places.Max(place => place.Tier) ?? 0));

    private static string? Commonest(IEnumerable<string> texts) =>
        texts.CountBy(text => text).OrderByDescending(text => text.Value).Select(text => text.Key).FirstOrDefault();

    // Y- and the terminal's code, or Y- alone.
    [GeneratedRegex(@"^[Yy]-([A-Za-z][A-Za-z0-9]{2,}-(?=.{4}))?")]
    private static partial Regex Prefix();
}
