using YcActors.Yard;
using YcActors.Yard.Jobs;

namespace YcActors.App.Feed;

/// <summary>What has been said of each job that is yet to be lifted, so that a dispatcher which comes back without its data can be told again.</summary>
internal sealed class OpenJobReports
{
    private readonly Dictionary<string, List<Command>> _said = [];

    public void Note(IEnumerable<Command> reports)
    {
        foreach (var report in reports)
        {
            if (report is AnnounceJob announced)
                _said[announced.JobId] = [announced];
            else if (report is MarkArrived arrived)
                _said.GetValueOrDefault(arrived.JobId)?.Add(arrived);
            else if (report is StartLift lift)
                Close(lift.JobId);
        }
    }

    public void Close(string jobId) => _said.Remove(jobId);

    /// <summary>The reports keep their times, so they change nothing for a dispatcher that has them after all.</summary>
    public IEnumerable<Command> MissingFrom(SeenState state) => _said.ExceptBy(state.Jobs.Select(job => job.Id), job => job.Key).SelectMany(job => job.Value);
}
