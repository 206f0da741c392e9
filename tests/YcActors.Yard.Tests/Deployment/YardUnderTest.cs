using System.Collections.Immutable;
using YcActors.Scheduling.Zones;
using YcActors.Yard.Deployment;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Deployment;

/// <summary>Rows A, B and so on, of 72 slots. A slot is 3 s of gantry, a lift 120 s and a row change 600 s.</summary>
internal sealed class YardUnderTest
{
    private readonly Dictionary<string, RowState> _rows;

    /// <param name="craneSlots">For each row, where its cranes stand. They are YC1, YC2 and so on.</param>
    public YardUnderTest(params int[][] craneSlots)
    {
        Row[] rows = [.. "ABCDEF".Take(craneSlots.Length).Select(id => new Row($"{id}", [new($"{id}", 72)]))];
        var places = rows.Zip(craneSlots).SelectMany(row => row.Second.Select(row.First.PlaceOf));
        Terminal = new([.. rows], [.. places.Select((place, index) => new CraneStart($"YC{index + 1}", place))]);
        _rows = rows.ToDictionary(row => row.Id, row => RowRules.Open(Terminal, row.Id, Start));
    }

    public Terminal Terminal { get; }

    public List<RowState> Rows => [.. _rows.Values];

    public void Do(string row, Command command)
    {
        var decided = RowRules.Decide(Terminal, _rows[row], command, Start);
        Assert.Null(decided.Refusal);
        _rows[row] = decided.State!;
    }

    public void Expect(string id, string row, int slot, double arrival, string? after = null)
    {
        Do(row, new AnnounceJob(id, Start, new(row, slot)) { Arrival = At(arrival), After = after });
        if (arrival <= 0)
            Do(row, new MarkArrived(id, At(arrival)));
    }

    /// <summary>Twenty trucks, a minute apart, to these slots in turn: twice what one crane can serve.</summary>
    public void Rush(string row, params int[] slots)
    {
        for (var job = 0; job < 20; job++)
            Expect($"{row}{job}", row, slots[job % slots.Length], 600 + (60 * job));
    }

    public ImmutableArray<TransferAdvice> Look(
        Commitments? commitments = null, Pricer? pricer = null, bool stop = false) =>
        new YardPlanner(Tuning.Usual)
            .Look(Terminal, Rows, commitments ?? Commitments.None, Start, pricer ?? Candidate.SearchHere(), _ => stop);

    public ImmutableArray<RowOutlook> Outlook() => Yard.Deployment.Outlook.Of(
        Terminal, Rows, Rows.Select(row => RowForecast.None.With(Terminal, row, Start)), Start, () => false);
}
