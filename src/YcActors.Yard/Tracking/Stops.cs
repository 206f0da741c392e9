using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Tracking;

/// <summary>Taking a crane out of service and putting it back. Where their order is unclear, it stays out.</summary>
internal static class Stops
{
    public static Decision<YardCrane> Stop(Terminal terminal, YardCrane crane, StopCrane stop, DateTimeOffset now)
    {
        if (crane is { StoppedBy: not null, StoppedWithYard: false } && stop.By is null)
            return crane.WithWarning($"{crane.StoppedBy} has stopped it already; tell them before they resume it");

        var overtaken = stop.By is null && !crane.Stopped && stop.At < crane.StoppedAsOf;
        var stopped = crane with
        {
            Grant = crane.Grant.Stop(),
            StoppedBy = stop.By,
            StoppedWithYard = false,
            StoppedAsOf = crane.Stopped ? Times.Later(crane.StoppedAsOf, stop.AsOf) : stop.AsOf,
            StopDated = crane.Stopped ? Times.Later(crane.StopDated, stop.Dated) : stop.Dated,
            StopDisputed = overtaken || (crane.StopDisputed && stop.By is null && stop.Dated <= crane.StopDated),
        };

        // A crane that stops between two rows may never have got off the first.
        if (crane.LeftFrom is { } left && stop.At < crane.ArrivesAt && terminal.Locate(left).State is { } row)
        {
            var grant = stopped.Grant.Widen(row, Stretch.At(row.SlotOf(left)));
            stopped = stopped.Holding(grant).Doubted(DoubtCause.OtherRow, now);
        }

        return stopped.WithWarning(overtaken
            ? $"this stop is dated before crane '{crane.Id}' last resumed; the crane is stopped all the same"
            : null);
    }

    public static Decision<YardCrane> Resume(Terminal terminal, YardCrane crane, ResumeCrane resume, DateTimeOffset now)
    {
        // Someone may be working on the crane, so only an operator ends an operator's stop.
        var stays = $"crane '{crane.Id}' stays stopped";
        if (crane.StoppedWithYard)
        {
            var why = $"{stays} until the stop of all cranes is ended";
            return resume.By is null ? crane.WithWarning(why) : Refusal.Conflict("craneId", why);
        }

        if (resume.By is null && crane.StoppedBy is { } by)
            return crane.WithWarning($"{stays}: {by} stopped it, so an operator must resume it");

        var isRepeat = Guesses.IsRepeat(resume, crane);
        var endsStop = resume.By is not null || (resume.Hold > 0 && !terminal.Dispatch.Shadow
            ? crane.Grant.Resume(resume.Hold).Latch is null
            : Guesses.EndsStop(terminal, resume, crane, now));
        var heard = resume.By is null && !isRepeat ? crane with { ResumeDated = resume.Dated } : crane;
        if (crane.Stopped && !endsStop)
        {
            var why = resume.Hold > 0 || terminal.Dispatch.RequireAcknowledgement
                ? $"until a resumption names its hold, instruction {crane.Grant.Last}"
                : "because its stop came after this";
            return (heard with { StopDisputed = crane.StopDisputed || !isRepeat }).WithWarning($"{stays}, {why}");
        }

        // A breakdown voids the driver's instruction. The stop may not have been heard yet, so a resumption always
        // brings a new one.
        var isNews = crane.Stopped || (resume.By is null && resume.At > crane.StoppedAsOf);
        return heard with
        {
            Grant = crane.Grant with { Latch = null },
            Instruction = isNews ? null : crane.Instruction,
            StoppedBy = null,
            BrokenRule = null,
            StopDisputed = false,
            StoppedAsOf = Times.Later(crane.StoppedAsOf, resume.AsOf),
        };
    }
}
