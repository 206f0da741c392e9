using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Planning;

namespace YcActors.Actors.Messages;

internal abstract record CraneMessage(string CraneId) : IEntityMessage
{
    public const string Kind = "crane";

    public string EntityId => $"{Kind}-{CraneId}";
}

/// <summary>A command for a crane. With none, it reads the crane from its row and finishes any hand-over that a crash cut short.</summary>
internal sealed record ToCrane(string CraneId, Command? Command = null) : CraneMessage(CraneId);

/// <summary><paramref name="Number"/> counts the row's writes, so that a brief that was overtaken is known.</summary>
internal sealed record Briefed(long Number, CraneBrief Brief) : CraneMessage(Brief.CraneId);

/// <summary>Answered by <see cref="CraneNews"/>.</summary>
internal sealed record ReadPlan(string CraneId) : CraneMessage(CraneId);

/// <summary>Asks for the crane's plans for a few seconds more, and for the present one if it is not that <paramref name="Revision"/>.</summary>
internal sealed record WatchCrane(string CraneId, long? Revision) : CraneMessage(CraneId);

/// <summary>A crane's plan, and the node that runs it.</summary>
internal sealed record CraneNews(string CraneId, string Node, CranePlan Plan);
