using YcActors.Actors.Runtime;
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

/// <summary>Answered by <see cref="RowNews"/> with the whole row.</summary>
internal sealed record ReadRow(string RowId) : RowMessage(RowId);

/// <summary>Asks for the row's changes for a few seconds more. Answered by <see cref="RowNews"/> with no change.</summary>
internal sealed record WatchRow(string RowId) : RowMessage(RowId);

/// <summary><paramref name="Number"/> counts the row's writes, so a watcher can tell that it has missed one.</summary>
internal sealed record RowNews(string RowId, long Number, RowChange? Change = null, bool IsWhole = false)
{
    public RowState WholeRow => Change!.ApplyTo(new RowState(RowId));
}
