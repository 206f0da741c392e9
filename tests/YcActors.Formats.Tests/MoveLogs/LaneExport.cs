using System.Globalization;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.MoveLogs;

/// <summary>
/// A terminal of rail-mounted cranes that logs a line for each machine: between the stack and a lane beside it, and
/// between that lane and the quay or a truck.
/// </summary>
/// <param name="Stacks">The pattern of its stacks.</param>
/// <param name="Lane">The format of its lanes, from a block, a bay and a side.</param>
internal sealed record LaneExport(
    string Stacks = "Y-PORT-{block}{bay:2}{stack:2}.{tier}", string Lane = "Y-PORT-{0}{2}{1:00}")
{
    public const string Seconds = "yyyy-MM-dd HH:mm:ss";

    public int Cranes { get; init; } = 6;

    public double Hours { get; init; } = 6;

    /// <summary>Null where the tractor's line starts or ends on the vessel.</summary>
    public string? Quay { get; init; } = "Y-PORT-Q01";

    /// <summary>Whether a third line takes the box between the quay and the vessel.</summary>
    public bool HasVesselLines { get; init; }

    private PositionPattern Pattern => field ??= PositionPattern.Of(Stacks).State!;

    /// <summary>The same work, with each move on one line.</summary>
    public List<LoggedMove> Whole() => new SimulatedShift
    {
        Cranes = Cranes,
        Rows = Cranes,
        BlocksInARow = 2,
        Hours = Hours,
        Position = (block, bay, stack, tier) => Pattern.Write(new YardPosition(block, bay, stack, tier)),
    }.Moves().ConvertAll(move =>
        move with { Fetcher = Rmg(move.Fetcher), Carrier = Rmg(move.Carrier), Putter = Rmg(move.Putter) });

    public List<LoggedMove> Lines() => [.. Whole().SelectMany(LinesOf)];

    public static byte[] Csv(IEnumerable<LoggedMove> lines, string? arrivals = null)
    {
        List<LoggedMove> newestFirst = [.. lines.OrderByDescending(line => line.Completed)];
        var column = newestFirst.Select(line => line.Arrived?.ToString(Seconds, CultureInfo.InvariantCulture) ?? "");
        return MoveExport.Csv(MoveExport.Table(newestFirst, Seconds)
            .Zip(column.Prepend(arrivals ?? "Remark"), (row, arrived) => (string[])[.. row, arrived]));
    }

    private static string Rmg(string machine) => machine.Replace("RTG", "RMG");

    private IEnumerable<LoggedMove> LinesOf(LoggedMove move)
    {
        var isOutward = move.Kind is "Load" or "Delivery";
        var (crane, stack) = isOutward ? (move.Fetcher, move.From) : (move.Putter, move.To);
        if (move.TrueArrival is null || Pattern.Parse(stack) is not { } at)
            return [move];

        var lane = string.Format(CultureInfo.InvariantCulture, Lane, at.Block, at.Bay, at.Stack % 2 == 0 ? 'A' : 'B');
        var finish = move.Kind == "Load" ? move.Fetched!.Value : move.Completed;
        var own = move with { Fetcher = crane, Carrier = crane, Putter = crane, Fetched = finish.AddSeconds(-40) };
        own = isOutward ? own with { To = lane, Completed = finish } : own with { From = lane };
        var carried = move with { Arrived = move.TrueArrival };
        carried = isOutward
            ? carried with { From = lane, Completed = move.Completed.AddSeconds(move.Kind == "Load" ? 0 : 20) }
            : carried with { To = lane, Completed = finish.AddSeconds(-40) };
        if (Quay is null || move.Kind is "Delivery" or "Receival")
            return [own, carried];

        var (qc, done) = isOutward ? (move.Putter, move.Completed.AddMinutes(2)) : (move.Fetcher, move.Fetched!.Value);
        var aboard = move with { Fetcher = qc, Carrier = qc, Putter = qc, Completed = done, Fetched = null };
        LoggedMove[] lines = isOutward
            ? [own, carried with { To = Quay }, aboard with { From = Quay }]
            : [own, carried with { From = Quay }, aboard with { To = Quay }];
        return lines.Take(HasVesselLines ? 3 : 2);
    }
}
