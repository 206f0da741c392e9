using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Rows;

/// <summary>
/// The difference between two states of a row; a part that is null did not change. The journal holds these,
/// not commands, so recovery runs no rule and gives the same row under any later release.
/// </summary>
internal sealed record RowChange
{
    public ImmutableArray<Block>? Blocks { get; init; }

    public ImmutableArray<BaySize>? BaySizes { get; init; }

    /// <summary>Jobs that are new or changed, whether the row's own or departed.</summary>
    public ImmutableArray<YardJob>? Jobs { get; init; }

    public ImmutableArray<string>? ForgottenJobs { get; init; }

    /// <summary>Cranes that are new or changed.</summary>
    public ImmutableArray<YardCrane>? Cranes { get; init; }

    public ImmutableArray<string>? CraneOrder { get; init; }

    public ImmutableArray<YardCrane>? DepartedCranes { get; init; }

    public ImmutableArray<string>? Unaccounted { get; init; }

    public long? RetiredNumber { get; init; }

    public ImmutableArray<OperatorAction>? NewActions { get; init; }

    public ImmutableArray<Closure>? Closures { get; init; }

    /// <summary>One, or none once the stop of all cranes has ended.</summary>
    public ImmutableArray<YardStop>? Stop { get; init; }

    public InventoryChange? Inventory { get; init; }

    public long? RehandlesMade { get; init; }

    public bool IsEmpty => this == new RowChange();

    /// <summary>The change that makes the whole row from nothing.</summary>
    public static RowChange Whole(RowState row) => Between(new RowState(row.Id), row);

    public static RowChange Between(RowState before, RowState after)
    {
        var jobs = after.LaterJobs.Since(before.LaterJobs)
            .Append(after.Jobs.Since(before.Jobs))
            .Append(after.DepartedJobs.Since(before.DepartedJobs))
            .ToList();
        var order = after.Cranes.Select(crane => crane.Id);
        var lastAction = before.Actions.LastOrDefault();
        return new RowChange
        {
            Blocks = after.Blocks.SequenceEqual(before.Blocks) ? null : after.Blocks,
            BaySizes = after.BaySizes.SequenceEqual(before.BaySizes) ? null : after.BaySizes,
            Jobs = IfAny(jobs.SelectMany(some => some.Changed)),
            ForgottenJobs = IfAny(jobs.SelectMany(some => some.Gone).Where(id => after.LastKnownJob(id) is null)),
            Cranes = IfAny(after.Cranes.Where(crane => crane != before.FindCrane(crane.Id))),
            CraneOrder = order.SequenceEqual(before.Cranes.Select(crane => crane.Id)) ? null : [.. order],
            DepartedCranes = after.DepartedCranes.SequenceEqual(before.DepartedCranes) ? null : after.DepartedCranes,
            Unaccounted = after.Unaccounted.SequenceEqual(before.Unaccounted) ? null : after.Unaccounted,
            RetiredNumber = after.RetiredNumber == before.RetiredNumber ? null : after.RetiredNumber,
            Closures = after.Closures.SequenceEqual(before.Closures) ? null : after.Closures,
            Stop = after.Stop == before.Stop ? null : after.Stop is { } stop ? [stop] : [],
            Inventory = after.Inventory.Since(before.Inventory),
            RehandlesMade = after.RehandlesMade == before.RehandlesMade ? null : after.RehandlesMade,
            NewActions = after.Actions == before.Actions
                ? null
                : IfAny(after.Actions.Reverse().TakeWhile(action => !ReferenceEquals(action, lastAction)).Reverse()),
        };
    }

    public RowChange WithoutBoxes() =>
        this with { Inventory = Inventory?.Doubts is { } doubts ? new(Doubts: doubts) : null };

    public RowState ApplyTo(RowState before)
    {
        var row = (Jobs ?? []).Aggregate(before, (next, job) => next.With(job));
        row = (ForgottenJobs ?? []).Aggregate(row, (next, id) => next.WithoutJob(id));
        var order = CraneOrder ?? before.Cranes.Select(crane => crane.Id);
        return row with
        {
            Blocks = Blocks ?? before.Blocks,
            BaySizes = BaySizes ?? before.BaySizes,
            Cranes = [.. order.Select(id => Cranes?.FirstOrDefault(crane => crane.Id == id) ?? before.FindCrane(id)!)],
            DepartedCranes = DepartedCranes ?? before.DepartedCranes,
            Unaccounted = Unaccounted ?? before.Unaccounted,
            RetiredNumber = RetiredNumber ?? before.RetiredNumber,
            Closures = Closures ?? before.Closures,
            Stop = Stop is { } stop ? stop.FirstOrDefault() : before.Stop,
            Inventory = before.Inventory.After(Inventory),
            RehandlesMade = RehandlesMade ?? before.RehandlesMade,
            Actions = NewActions is { } actions ? [.. before.Actions.Concat(actions).TakeLast(OperatorActions.Kept)] : before.Actions,
        };
    }

    private static ImmutableArray<T>? IfAny<T>(IEnumerable<T> items) => items.ToImmutableArray() is { IsEmpty: false } some ? some : null;
}
