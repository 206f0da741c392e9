using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Rows;

/// <summary>All that one row knows. Its jobs, zones and claims change together, in one write.</summary>
internal sealed record RowState(string Id)
{
    /// <summary>The blocks that the rail slots below were counted over.</summary>
    public ImmutableArray<Block> Blocks { get; init; } = [];

    public JobSet Jobs { get; init; } = JobSet.Empty;

    /// <summary>Jobs that are finished or belong to another row, kept until their routes have taken them over.</summary>
    public JobSet DepartedJobs { get; init; } = JobSet.Empty;

    /// <summary>In their order along the rail.</summary>
    public ImmutableArray<YardCrane> Cranes { get; init; } = [];

    /// <summary>Cranes of other rows: those that went there, as they left, and those that may be here after all.</summary>
    public ImmutableArray<YardCrane> DepartedCranes { get; init; } = [];

    /// <summary>What operators last did here, oldest first.</summary>
    public ImmutableArray<OperatorAction> Actions { get; init; } = [];

    public YardCrane? FindCrane(string? id) => Cranes.FirstOrDefault(crane => crane.Id == id);

    public YardJob? LastKnownJob(string id) => Jobs.Find(id) ?? DepartedJobs.Find(id);

    public YardCrane? LastKnownCrane(string id) => FindCrane(id) ?? DepartedCranes.FirstOrDefault(crane => crane.Id == id);

    /// <summary>Files a job among the row's own or among the departed, as its facts say.</summary>
    public RowState With(YardJob job) => job.IsOpen && job.Row == Id
        ? this with { Jobs = Jobs.With(job), DepartedJobs = DepartedJobs.Without(job.Id) }
        : this with { Jobs = Jobs.Without(job.Id), DepartedJobs = DepartedJobs.With(job) };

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
