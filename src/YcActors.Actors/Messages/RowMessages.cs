using YcActors.Actors.Runtime;
using YcActors.Yard.Jobs;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Messages;

internal abstract record RowMessage(string RowId) : IEntityMessage
{
    public const string Kind = "row";

    public string EntityId => $"{Kind}-{RowId}";
}

/// <summary>Answered by a <see cref="Reply"/>.</summary>
internal sealed record ToRow(AskRow Ask) : RowMessage(Ask.RowId);

/// <summary>Answered by <see cref="RowNews"/> with the whole row, but for the jobs that are left out here.</summary>
internal sealed record ReadRow(string RowId) : RowMessage(RowId)
{
    /// <summary>
    /// Jobs beyond the horizon are many and seldom wanted, so only those that arrive by then are sent.
    /// </summary>
    public DateTimeOffset LaterJobsUntil { get; init; }

    /// <summary>Asks for nothing but this many jobs, by id, from the one that follows <see cref="After"/>.</summary>
    public int? Page { get; init; }

    public string? After { get; init; }

    public RowChange Of(RowState row)
    {
        if (Page is { } count)
            return RowChange.Whole(YardJobs.Page(row, After, count));
        var near = RowChange.Whole(row with { LaterJobs = JobShelf.Empty });
        return near with { Jobs = [.. near.Jobs ?? [], .. row.LaterJobs.ArrivingBy(LaterJobsUntil)] };
    }
}

/// <summary>Asks for the row's changes for a few seconds more. Answered by <see cref="RowNews"/> with no change.</summary>
internal sealed record WatchRow(string RowId) : RowMessage(RowId);

/// <summary><paramref name="Number"/> counts the row's writes, so a watcher can tell that it has missed one.</summary>
internal sealed record RowNews(string RowId, long Number, RowChange? Change = null, bool IsWhole = false)
{
    /// <summary>How many jobs the row has open.</summary>
    public int Jobs { get; init; }

    /// <summary>How many containers it has.</summary>
    public int Boxes { get; init; }

    public RowState WholeRow => Change!.ApplyTo(new RowState(RowId));
}
