using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;

namespace YcActors.Yard.Tests.Histories;

/// <summary>Two quay cranes that keep to no order, and whose reports may never be sent again.</summary>
internal sealed class Stevedores(History history)
{
    private readonly Network _network = history.Network;

    private string AnyCrane => _network.Any(["QC1", "QC2"]);

    private string AnyVessel => _network.Any(["V", "W"]);

    private DateTimeOffset Soon => _network.Now + (_network.Random.Next(1000) * Network.TickLength);

    /// <summary>Why the queues and the rows do not agree, or null.</summary>
    public static string? Disagreement(Office office)
    {
        var jobs = office.All.SelectMany(row => row.OpenJobs).Where(job => job.IsPending).ToList();
        var queued = office.Queued().ToHashSet();
        return jobs.Find(job => job is { Queue: not null, Arrival: null }) is { } untimed
            ? $"{untimed.Id} is in a queue, but has no arrival"
            : jobs.Find(job => job is { ArrivalSource: ArrivalSource.Quay, State: JobState.Expected, Queue: { } queue }
                && !queued.Contains((queue, job.Id))) is { } lost
            ? $"{lost.Id} is missing from its queue"
            : queued.Except(jobs.Select(job => (job.Queue!, job.Id))).Select(each => $"{each} has left its queue")
                .FirstOrDefault();
    }

    public AnnounceJob InAQueue(AnnounceJob job, int lead)
    {
        if (job.Kind == LiftKind.Shift || !_network.Fault(0.7))
            return job;

        var work = job.Kind is null ? _network.Any([Work.Discharge, Work.Load]) : Work.Load;
        var queued = Placed(job) with { Work = work, Arrival = null };
        var crane = _network.Fault(0.1) ? AnyCrane : queued.QuayCrane!;
        if (_network.Fault(0.7))
        {
            _network.After(
                work == Work.Load ? lead + 8 : lead / 2,
                () => history.Office.SendOnce(new MoveAtQuay(job.JobId, _network.Now, crane)));
        }

        return queued;
    }

    public void Happen()
    {
        var (office, now) = (history.Office, _network.Now);
        if (_network.Fault(0.1))
            office.SendOnce(new StopQuayCrane(AnyCrane, now) { Until = _network.Fault(0.5) ? Soon : null });
        if (_network.Fault(0.1))
            office.SendOnce(new ResumeQuayCrane(AnyCrane, now));
        if (_network.Fault(0.1))
            office.SendOnce(new ExpectVessel(AnyVessel, now, Soon));
        if (history.Trucks.Values.LastOrDefault() is { IsWanted: true, ForBox: null } truck && _network.Fault(0.15))
            office.Send(Placed(new AnnounceJob(truck.Job, now, truck.Place)));
    }

    private AnnounceJob Placed(AnnounceJob job) =>
        job with { QuayCrane = AnyCrane, Vessel = AnyVessel, Sequence = _network.Random.Next(1000) };
}
