using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;

namespace YcActors.Yard.Rows;

/// <summary>All that one row knows. Its jobs, zones and claims change together, in one write.</summary>
internal sealed record RowState(string Id)
{
    /// <summary>The blocks that the rail slots below were counted over.</summary>
    public ImmutableArray<Block> Blocks { get; init; } = [];

    /// <summary>For each block, the stacks and tiers that its boxes were kept within. Format 2 stored none.</summary>
    public ImmutableArray<BaySize> BaySizes { get; init; } = [];

    /// <summary>Its open jobs, but for <see cref="LaterJobs"/>. Every command goes through all of these.</summary>
    public JobSet Jobs { get; init; } = JobSet.Empty;

    /// <summary>Its open jobs that are due beyond the horizon.</summary>
    public JobShelf LaterJobs { get; init; } = JobShelf.Empty;

    /// <summary>Jobs that are finished or belong to another row, kept until their routes have taken them over.</summary>
    public JobSet DepartedJobs { get; init; } = JobSet.Empty;

    /// <summary>In their order along the rail.</summary>
    public ImmutableArray<YardCrane> Cranes { get; init; } = [];

    /// <summary>
    /// Cranes of other rows: those that went there, as they left, and those that may be here after all.
    /// </summary>
    public ImmutableArray<YardCrane> DepartedCranes { get; init; } = [];

    /// <summary>Cranes of other rows that may have come here since the backup that was restored.</summary>
    public ImmutableArray<string> Unaccounted { get; init; } = [];

    /// <summary>The highest number that was given to a crane which has since been removed from the file.</summary>
    public long RetiredNumber { get; init; }

    /// <summary>What operators last did here, oldest first.</summary>
    public ImmutableArray<OperatorAction> Actions { get; init; } = [];

    public ImmutableArray<Closure> Closures { get; init; } = [];

    public YardStop? Stop { get; init; }

    public Inventory Inventory { get; init; } = Inventory.None;

    public long RehandlesMade { get; init; }

    /// <summary>For readers. They ask for the boxes apart, since there are so many.</summary>
    public RowState WithoutBoxes() => this with { Inventory = Inventory.None with { Doubts = Inventory.Doubts } };

    public YardCrane? FindCrane(string? id) => Cranes.FirstOrDefault(crane => crane.Id == id);

    public IEnumerable<YardJob> OpenJobs => Jobs.Concat(LaterJobs.All);

    public int OpenJobCount => Jobs.Count + LaterJobs.Count;

    public YardJob? OpenJob(string? id) => Jobs.Find(id) ?? LaterJobs.Find(id);

    public YardJob? LastKnownJob(string id) => OpenJob(id) ?? DepartedJobs.Find(id);

    public YardCrane? LastKnownCrane(string id) => FindCrane(id) ?? DepartedCranes.FirstOrDefault(crane => crane.Id == id);

    /// <summary>Files a job among the row's own or among the departed, as its facts say.</summary>
    public RowState With(YardJob job)
    {
        var isOwn = job.IsOpen && job.Row == Id;
        return this with
        {
            Jobs = isOwn && !job.IsShelved ? Jobs.With(job) : Jobs.Without(job.Id),
            LaterJobs = isOwn && job.IsShelved ? LaterJobs.With(job) : LaterJobs.Without(job.Id),
            DepartedJobs = isOwn ? DepartedJobs.Without(job.Id) : DepartedJobs.With(job),
        };
    }

    public RowState WithoutJob(string id) => this with
    {
        Jobs = Jobs.Without(id),
        LaterJobs = LaterJobs.Without(id),
        DepartedJobs = DepartedJobs.Without(id),
    };

    public RowState With(YardCrane[] cranes) => cranes.Aggregate(this, (row, crane) => row.With(crane));

    /// <summary>Files a crane at its place along the rail or among the departed, as its facts say.</summary>
    public RowState With(YardCrane crane)
    {
        if (crane == LastKnownCrane(crane.Id))
            return this;

        var departed = DepartedCranes.RemoveAll(other => other.Id == crane.Id);
        if (crane.Row != Id)
            return this with { Cranes = Cranes.RemoveAll(other => other.Id == crane.Id), DepartedCranes = departed.Add(crane) };

        var cranes = FindCrane(crane.Id) is { } before ? Cranes.Replace(before, crane) : Cranes.Add(crane);
        return this with { Cranes = [.. cranes.OrderBy(other => other.Slot)], DepartedCranes = departed };
    }
}
