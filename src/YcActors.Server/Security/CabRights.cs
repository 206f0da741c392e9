using YcActors.Formats.Events;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;

namespace YcActors.Server.Security;

/// <summary>Which events a cab's key may send.</summary>
internal static class CabRights
{
    public const string InWords =
        "A key with the role cab may send only yard.crane.* and yard.lift.* events. If its name is a crane's id, they "
        + "must name that crane. Otherwise the whole request gets 403, and nothing is taken.";

    /// <summary>Why none of these events is taken, or null. One that cannot be read is refused later anyway.</summary>
    /// <param name="own">The crane that the key is named after, if any.</param>
    public static string? Objection(string? own, IEnumerable<YardEvent> events)
    {
        var named = events.Select(each => each.Command).OfType<Command>()
            .Select(command => (command as CraneCommand)?.CraneId ?? (command as LiftCommand)?.CraneId).ToList();
        return named.Contains(null) ? "A key with the role cab may send only crane and lift events."
            : own is not null && named.Exists(crane => crane != own) ? $"This key speaks only for crane '{own}'."
            : null;
    }
}
