using YcActors.Yard.Layout;

namespace YcActors.Yard.Cranes;

/// <summary>
/// Taking a crane out of service and putting it back. Where the order of the two is unclear, it stays out.
/// </summary>
internal static class Stops
{
    public static Decision<YardCrane> Stop(Terminal terminal, YardCrane crane, StopCrane stop, DateTimeOffset now)
    {
        if (crane.StoppedBy is not null && stop.By is null)
            return crane;

        var overtaken = stop.By is null && !crane.Stopped && stop.At < crane.StoppedAsOf;
        var stopped = crane with
        {
            Stopped = true,
            StoppedBy = stop.By,
            StoppedAsOf = crane.Stopped ? Times.Later(crane.StoppedAsOf, stop.AsOf) : stop.AsOf,
            StopDated = crane.Stopped ? Times.Later(crane.StopDated, stop.Dated) : stop.Dated,
            StopDisputed = overtaken,
        };

        // A crane that stops between two rows may never have got off the first.
        if (crane.LeftFrom is { } left && stop.At < crane.ArrivesAt && terminal.Locate(left).State is not null)
            stopped = stopped.MayAlsoBeAt(terminal, left, DoubtCause.OtherRow, now);
        return stopped.WithWarning(overtaken
            ? $"this stop is dated before crane '{crane.Id}' last resumed; the crane is stopped all the same"
            : null);
    }

    public static Decision<YardCrane> Resume(YardCrane crane, ResumeCrane resume, DateTimeOffset now)
    {
        // Someone may be working on the crane, so only an operator ends an operator's stop.
        if (resume.By is null && crane.StoppedBy is { } by)
            return crane.WithWarning(
                $"crane '{crane.Id}' stays stopped: {by} stopped it, so an operator must resume it");

        // A late copy of a resumption that we have heard, or of an older one, says nothing about a stop since then.
        var isRepeat = resume.Dated != crane.StopDated
            && (resume.Dated == crane.ResumeDated || (resume.HidesItsAge && resume.Dated < crane.ResumeDated));
        if (resume.By is null && !isRepeat)
            crane = crane with { ResumeDated = resume.Dated };
        if (resume.By is null && crane.Stopped
            && (isRepeat || resume.IsOvertaken(crane.StoppedAsOf, crane.StopDated, now)))
        {
            return (crane with { StopDisputed = crane.StopDisputed || !isRepeat })
                .WithWarning($"crane '{crane.Id}' stays stopped, because its stop came after this");
        }

        // A breakdown voids the driver's instruction. The stop may not have been heard yet, so a resumption always
        // brings a new one.
        var isNews = resume.By is null && (crane.Stopped || resume.At > crane.StoppedAsOf);
        return (isNews ? crane.WithInstructionWithdrawn() : crane) with
        {
            Stopped = false,
            StoppedBy = null,
            StopDisputed = false,
            StoppedAsOf = Times.Later(crane.StoppedAsOf, resume.AsOf),
        };
    }

    /// <summary>
    /// A crane that broke down has dropped what it was told before, and now we know where it came to rest.
    /// </summary>
    public static YardCrane AtRest(this YardCrane crane, DateTimeOffset seenAt) =>
        crane is { Stopped: true, StoppedBy: null, StopDisputed: false }
        && seenAt >= crane.StoppedAsOf
        && crane.StopDated - crane.StoppedAsOf <= TimedCommand.Tolerance
            ? crane with { Withdrawn = crane.Withdrawn.RemoveAll(withdrawn => withdrawn.IssuedAt <= crane.StoppedAsOf) }
            : crane;
}
