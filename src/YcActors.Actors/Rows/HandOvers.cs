using Akka.Actor;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Routing;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Rows;

/// <summary>
/// A row's unfinished business with other actors: jobs and cranes that have left it, and predecessors in other rows.
/// It asks until it is answered. Rows always run, so a hand-over that a crash cut short is finished with no new traffic.
/// </summary>
/// <param name="regions">The ways to those actors.</param>
/// <param name="keep">How long a job stays after its hand-over: far longer than any message lives, so a late one cannot bring a forgotten job back.</param>
internal sealed class HandOvers(Regions regions, TimeSpan keep)
{
    private const long RemindEveryMs = 500;

    private readonly Dictionary<string, (long Version, long AtMs)> _jobsTakenOver = [];
    private readonly Dictionary<string, int> _cranesTakenOver = [];
    private long _remindedAtMs;

    public void Remind(RowState row, Row layout)
    {
        if (Environment.TickCount64 - _remindedAtMs < RemindEveryMs)
            return;

        _remindedAtMs = Environment.TickCount64;
        var awaited = Reminders.Jobs(row);
        foreach (var id in row.DepartedJobs.Where(job => !IsTakenOver(job)).Select(job => job.Id).Union(awaited))
            regions.Jobs.Tell(new ToJob(id));
        var leaving = row.DepartedCranes.Where(crane => _cranesTakenOver.GetValueOrDefault(crane.Id) < crane.Transfers);
        foreach (var id in leaving.Select(crane => crane.Id).Union(Reminders.Strays(row, layout)))
            regions.Cranes.Tell(new ToCrane(id));
    }

    /// <summary>Notes the answer to a reminder, and returns what the row should do about it.</summary>
    public Command? Hear(RowState row, Reply reply)
    {
        if (reply.Crane is { } crane)
            _cranesTakenOver[crane.Id] = crane.Transfers;
        if (reply.Job is { } job && row.DepartedJobs.Find(job.Id) is { } departed && !IsTakenOver(departed))
            _jobsTakenOver[job.Id] = (job.Version, Environment.TickCount64);
        return Reminders.Hear(row, reply);
    }

    public ForgetJobs? ToForget(RowState row)
    {
        // Waiting until the oldest is well past its time lets one write forget many.
        var nowMs = Environment.TickCount64;
        if (!_jobsTakenOver.Values.Any(taken => nowMs - taken.AtMs > keep.TotalMilliseconds * 3 / 2))
            return null;

        var old = _jobsTakenOver.Where(entry => nowMs - entry.Value.AtMs > keep.TotalMilliseconds).Select(entry => entry.Key).ToList();
        var forget = new ForgetJobs([.. old.Where(id => row.DepartedJobs.Find(id) is { } job && IsTakenOver(job))]);
        old.ForEach(id => _jobsTakenOver.Remove(id));
        return forget;
    }

    private bool IsTakenOver(YardJob job) => _jobsTakenOver.TryGetValue(job.Id, out var taken) && taken.Version >= job.Version;
}
