using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Stacks;

/// <summary>
/// Bays of three stacks and three tiers. Boxes are letters, and stand in slot 10 unless a test says otherwise.
/// </summary>
internal static class StackedRow
{
    public static readonly Place Bay = RowUnderTest.Slot(10);

    /// <param name="stacks">Each from the ground up, such as "AB" for B on A. A leaves first, and Z last.</param>
    public static RowUnderTest Of(params string[] stacks) => new RowUnderTest(10).Stocked(stacks);

    public static RowUnderTest Stocked(this RowUnderTest row, params string[] stacks)
    {
        row.Terminal = row.Terminal with { UsualBay = new(Stacks: 3, Tiers: 3) };
        var boxes = stacks.SelectMany((stack, at) => stack.Select((box, tier) =>
            new Box($"{box}", new(Bay, at + 1, tier + 1), default) { Leaves = new(Rank: box) }));
        row.Do(new StockBlock("A1", [.. boxes]));
        return row;
    }

    /// <summary>The stacks as <see cref="Of"/> takes them, with a dot for a gap.</summary>
    public static string[] Picture(this RowUnderTest row) =>
    [
        .. from stack in Enumerable.Range(1, 3)
           let boxes = row.State.Inventory.At(Bay).Where(box => box.Spot.Stack == stack)
           let tiers = Enumerable.Range(1, 3).Select(tier => boxes.SingleOrDefault(box => box.Spot.Tier == tier))
           select string.Concat(tiers.Select(box => box?.Id ?? ".")).TrimEnd('.'),
    ];

    public static void Announce(
        this RowUnderTest row, LiftKind kind, string box, double? arrival, string? after = null) =>
        row.Do(new AnnounceJob($"{kind} {box}", At(row.Now), Bay)
        {
            Kind = kind,
            ContainerId = box,
            Arrival = arrival is { } seconds ? At(seconds) : null,
            After = after,
        });

    public static string? Place(
        this RowUnderTest row, string box, int stack, int tier, int slot = 10, int? size = null) =>
        row.Hear(new PlaceBox(box, At(++row.Now), new(RowUnderTest.Slot(slot), stack, tier)) { Size = size });

    /// <summary>Plans, and makes the lift that is instructed. Says what it was, such as "Shift B to 2.1".</summary>
    public static string Lift(this RowUnderTest row, Spot? elsewhere = null)
    {
        row.Plan();
        var (job, lift) = (row.Crane().Instruction!.JobId!, row.Crane().Instruction!.Lift);
        row.Do(new StartLift(job, At(row.Now + 1), "YC1"),
            new CompleteLift(job, At(row.Now + 60), "YC1") { To = elsewhere });
        var to = lift?.Kind == LiftKind.Drop ? lift.At : lift?.To;
        return lift is null ? job : $"{lift.Kind} {lift.ContainerId}{(to is null ? "" : $" to {to.Stack}.{to.Tier}")}";
    }

    public static string[] Lifts(this RowUnderTest row, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => row.Lift())];
}
