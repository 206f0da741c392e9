using System.IO.Enumeration;
using YcActors.Formats.MoveLogs.Reading;
using YcActors.Formats.Text;

namespace YcActors.Formats.MoveLogs.Lifts;

/// <summary>Finds the gantry cranes among the machines that lift in the yard, by the letters of their names.</summary>
internal static class YardCranes
{
    public const int Most = 2000;

    private static readonly string[] Gantries = ["RTG", "RMG", "ASC", "YC", "RT", "TRANSTAINER"];

    private static readonly string[] QuayCranes = ["QC", "STS", "MHC"];

    // Reach stackers, empty handlers, fork lifts, straddle carriers and quay cranes, which keep to no row.
    private static readonly string[] Others =
        ["RS", "RST", "RSK", "EH", "ECH", "UN", "FL", "FLT", "TL", "TP", "SP", "SC", .. QuayCranes];

    public static bool IsQuayCrane(string machine) => QuayCranes.Contains(FamilyOf(machine));

    /// <summary>What is left of a machine's name without its number: RTG of RTG-07.</summary>
    public static string FamilyOf(string machine) =>
        string.Concat(machine.TakeWhile(letter => !char.IsDigit(letter)).Where(char.IsLetter)).ToUpperInvariant();

    /// <param name="moves">All of them.</param>
    /// <param name="places">Says which end of a move is in the yard.</param>
    /// <param name="given">The user's names or patterns, such as <c>RTG*</c>, with commas between them.</param>
    /// <param name="findings">Told of a guess.</param>
    public static HashSet<string> Find(List<Move> moves, PlaceKinds places, string? given, Findings findings)
    {
        var lifts = Lifters(moves, places).CountBy(machine => machine).ToDictionary();
        if (lifts.Count == 0)
        {
            throw new BadInputException(moves.Exists(move => places.IsYard(move.From) || places.IsYard(move.To))
                ? "This export names no yard crane: no move says what lifted its box in the yard. Export the moves "
                    + "again with \"Fetch CHE Name\" and \"Put CHE Name\" filled in."
                : "No move starts or ends in the yard. Say how its places are written, with --positions.");
        }

        var cranes = given is null ? Guess(lifts, moves, findings) : Matching(lifts.Keys, given);
        if (cranes.Count is > 0 and <= Most)
            return cranes;
        var machines = lifts.OrderByDescending(machine => machine.Value).Select(each => $"{each.Key} ({each.Value})");
        throw new BadInputException(Printable.Of(
            (cranes.Count > Most ? $"There are more than {Most:N0} yard cranes."
                : given is null ? "No yard crane can be told by its name."
                : $"No yard crane matches --cranes {Printable.Quoted(given)}.")
            + $" These made lifts in the yard: {Findings.Listed(machines)}."
            + " Name the gantry cranes, as in --cranes 'RTG*' or --cranes 'G1,G2'."));
    }

    /// <summary>The others that lift in the yard: as <c>RS*</c>, or by name where a crane is named alike.</summary>
    public static List<string> OtherMachines(List<Move> moves, PlaceKinds places, HashSet<string> cranes) =>
    [
        .. Lifters(moves, places).Distinct().Where(machine => !cranes.Contains(machine) && !IsQuayCrane(machine))
            .Select(machine => FamilyOf(machine) is [_, ..] family && Begins(machine, family)
                && !cranes.Any(crane => Begins(crane, family)) ? $"{family}*" : machine)
            .Distinct().Order(StringComparer.Ordinal).Take(Limits.OtherMachines),
    ];

    private static bool Begins(string name, string family) =>
        name.StartsWith(family, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> Lifters(List<Move> moves, PlaceKinds places) =>
        moves.Where(move => places.IsYard(move.From)).Select(move => move.Fetcher)
            .Concat(moves.Where(move => places.IsYard(move.To)).Select(move => move.Putter))
            .Where(machine => machine != "");

    private static HashSet<string> Matching(IEnumerable<string> machines, string patterns) =>
        [.. machines.Where(machine => patterns.Split(',', StringSplitOptions.TrimEntries)
            .Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, machine)))];

    private static HashSet<string> Guess(Dictionary<string, int> lifts, List<Move> moves, Findings findings)
    {
        // Whatever lifts on a vessel is no yard crane, whatever it is called.
        var quay = moves.Where(move => PlaceKinds.IsVessel(move.From) && move.Fetcher != move.Putter)
            .Select(move => move.Fetcher)
            .Concat(moves.Where(move => PlaceKinds.IsVessel(move.To) && move.Fetcher != move.Putter)
                .Select(move => move.Putter))
            .ToHashSet();
        var possible = lifts.Keys.Where(machine => IsGantry(machine)
            || (!quay.Contains(machine) && !Others.Contains(FamilyOf(machine)))).ToList();
        HashSet<string> cranes = [.. possible.Where(IsGantry)];

        var unknown = possible.Except(cranes).GroupBy(FamilyOf).MaxBy(LiftsOf);
        if (unknown is not null && LiftsOf(unknown) > LiftsOf(possible) / 2.0)
        {
            cranes.UnionWith(unknown);
            findings.Assume($"Machines named like {unknown.Min(StringComparer.Ordinal)} are yard cranes, since they "
                + "lift most in the yard. If not, name the cranes with --cranes.");
        }

        return cranes;

        int LiftsOf(IEnumerable<string> machines) => machines.Sum(machine => lifts[machine]);
    }

    // Makers and terminals add letters, as in eRTG, ARMG and AYC.
    private static bool IsGantry(string machine) => FamilyOf(machine) is var family && Gantries.Any(name =>
        name.Length > 2 ? family.Contains(name, StringComparison.Ordinal) : family == name || family == "A" + name);
}
