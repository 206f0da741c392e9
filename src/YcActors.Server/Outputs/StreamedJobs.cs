using YcActors.Server.Api.Jobs;
using YcActors.Yard.Alerts;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Server.Outputs;

/// <summary>
/// The jobs as one reader has been told them. Why a truck waits changes with its crane and with time, while the job
/// itself does not, so the reader's copy has to be looked over now and then.
/// </summary>
internal sealed class StreamedJobs(Terminal terminal, IEnumerable<RowState> known)
{
    private readonly Dictionary<string, RowState> _rows = known.ToDictionary(row => row.Id);
    private readonly Dictionary<string, (YardJob Job, string? Why)> _told = [];

    public void Hear(RowState row) => _rows[row.Id] = row;

    public JobView Tell(YardJob job, DateTimeOffset now)
    {
        var view = JobView.Of(terminal, _rows.GetValueOrDefault(job.Row), job, now);
        if (WaitReasons.AppliesTo(job))
            _told[job.Id] = (job, view.WaitsBecause);
        else
            _told.Remove(job.Id);
        return view;
    }

    /// <summary>The jobs whose trucks now wait for another reason than the reader was told.</summary>
    public IEnumerable<JobView> Outdated(DateTimeOffset now) =>
        from told in _told.Values.ToList()
        let view = Tell(told.Job, now)
        where view.WaitsBecause != told.Why
        select view;
}
