using YcActors.Actors.Hosting;
using YcActors.Formats.Events;
using YcActors.Yard;
using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;

namespace YcActors.Server.Security;

/// <summary>Which events a cab's key may send.</summary>
internal static class CabRights
{
    public const string InWords =
        "A key with the role cab may send only yard.crane.* and yard.lift.* events. If its name is a crane's id, they "
        + "must name that crane, and no other crane's job. Otherwise the whole request gets 403, and nothing is taken.";

    /// <summary>Why none of these events is taken, or null. One that cannot be read is refused later anyway.</summary>
    /// <param name="own">The crane that the key is named after, if any.</param>
    public static async Task<string?> Objection(string? own, IEnumerable<YardEvent> events, Dispatcher dispatcher)
    {
        var commands = events.Select(each => each.Command).OfType<Command>().ToList();
        if (commands.Exists(command => command is not (CraneCommand or LiftCommand)))
            return "A key with the role cab may send only crane and lift events.";
        if (own is null)
            return null;

        var only = $"This key speaks only for crane '{own}'";
        if (commands.Exists(command => ((command as CraneCommand)?.CraneId ?? ((LiftCommand)command).CraneId) != own))
            return $"{only}.";

        foreach (var id in commands.OfType<LiftCommand>().Select(lift => lift.JobId).Distinct())
        {
            if (await dispatcher.ReadJob(id) is { Crane: { } other } job && other != own
                && !(await dispatcher.ReadCrane(own) is var (crane, _) && WasSentTo(crane, job)))
            {
                return $"{only}, and job '{id}' belongs to crane '{other}'.";
            }
        }

        return null;
    }

    // A job may go to a neighbour while the report of its lift waits in a cab that has no line.
    private static bool WasSentTo(YardCrane crane, YardJob job) =>
        crane.Lifting == job.Id || crane.Instruction?.JobId == job.Id || crane.Grant.Owns(job.FirstInstruction);
}
