using System.Collections.Immutable;
using YcActors.Yard.Jobs;

namespace YcActors.Yard.Routing;

/// <summary>
/// Events that came before their job was announced, oldest first. They wait for it, but not for ever.
/// </summary>
internal sealed record EarlyEvents(ImmutableArray<EarlyEvent> Kept)
{
    /// <summary>In one list. A dispatcher shares the job ids among several.</summary>
    public const int Most = 250;

    public static readonly TimeSpan KeptFor = TimeSpan.FromHours(1);

    public static readonly EarlyEvents None = new([]);

    /// <summary>The events to apply right after an announcement, in the order in which they happened.</summary>
    /// <param name="idReuse">An event from this long before is about an earlier job with the same id.</param>
    public static ImmutableArray<Command> Following(
        AnnounceJob announce, ImmutableArray<Command> early, TimeSpan idReuse) =>
    [
        // A cancellation from the same moment overtook its announcement. A much older one was undone by it.
        .. early.Cast<JobCommand>()
            .Where(command => announce.At - command.At < idReuse || announce.At - command.At <= TimedCommand.Tolerance)
            .Select(command => command is CancelJob && announce.At - command.At <= TimedCommand.Tolerance
                ? command with { At = Times.Later(command.At, announce.At) }
                : command)
            .OrderBy(command => command.At),
    ];

    public EarlyEvents WithoutExpired(DateTimeOffset now) => Without(early => now - early.HeardAt > KeptFor);

    public (EarlyEvents Events, Answer Answer) Apply(AskEarly ask, DateTimeOffset now)
    {
        if (ask.Forget)
            return (Without(early => early.JobId == ask.JobId), new Answer());
        if (ask.Keep is not JobCommand heard)
        {
            var found = Kept.Where(early => early.JobId == ask.JobId).Select(early => early.Command);
            return (this, new Answer { Early = [.. found] });
        }

        // Of two events of one type for one job, the newer says all that the older did.
        var added = EarlyEvent.Of(heard, now);
        var same = Kept.FirstOrDefault(early => early.JobId == ask.JobId && early.Kind == added.Kind);
        var unknown = Refusal.UnknownJob(ask.JobId);
        if (same is null && Kept.Length >= Most)
        {
            var reason = $"{unknown.Reason}, and too many other events are waiting for their jobs";
            return (this, new Answer { Refusal = unknown with { Reason = reason } });
        }

        var kept = same?.At >= added.At ? this : new([.. Kept.Where(early => early != same), added]);
        return (kept, new Answer { Warning = $"{unknown.Reason} yet; this event applies if it is within an hour" });
    }

    private EarlyEvents Without(Func<EarlyEvent, bool> drop) =>
        Kept.Any(drop) ? new([.. Kept.Where(early => !drop(early))]) : this;
}
