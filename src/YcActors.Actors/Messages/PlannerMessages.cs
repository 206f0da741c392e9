using YcActors.Yard.Zones;

namespace YcActors.Actors.Messages;

internal abstract record PlannerMessage;

/// <summary>Plans every row now. Answered once the new zones are in force.</summary>
internal sealed record Replan(string? By) : PlannerMessage;

internal sealed record AnswerTransfer(string Id, ProposalState Answer, string? By) : PlannerMessage;

/// <summary>An operator's own transfer.</summary>
internal sealed record OrderTransfer(string CraneId, string FromRow, string ToRow, string? By) : PlannerMessage;

/// <summary>Answered by the row's forecast, as of the planner's last look.</summary>
internal sealed record ReadForecast(string Row) : PlannerMessage;

/// <summary>Answered by <see cref="PlannerNews"/>.</summary>
internal sealed record ReadPlanner : PlannerMessage;

/// <summary>Asks for the planner's news for a few seconds more, and for the present news if it is not that <paramref name="Revision"/>.</summary>
internal sealed record WatchPlanner(long? Revision, string? Node) : PlannerMessage;

/// <summary>The planner's log, and the node that runs it. <paramref name="Revision"/> counts its writes.</summary>
internal sealed record PlannerNews(string Node, long Revision, ZoneLog Log);
