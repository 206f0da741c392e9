using System.Diagnostics;
using YcActors.Actors.History;
using YcActors.Actors.Runtime;
using YcActors.Storage.Databases;
using YcActors.Storage.History;
using YcActors.Yard.Timings;

namespace YcActors.Actors.Upkeep;

/// <summary>Keeps this node's learnt times current. They follow from the history alone.</summary>
internal sealed class Learner(Database database, DispatcherSettings settings, HistoryWriter history)
{
    private const int MostLifts = 5000;

    // Other nodes write lifts too, and do not say so.
    private static readonly TimeSpan Stale = TimeSpan.FromSeconds(30);

    private readonly Lock _lock = new();
    private (Edition? Edition, long Written, long At) _last;

    public void LearnIfDue()
    {
        var isCurrent = _last.Edition == settings.Edition && _last.Written == history.Written;
        if (!isCurrent || Stopwatch.GetElapsedTime(_last.At) > Stale)
            Learn();
    }

    public void Learn()
    {
        lock (_lock)
        {
            var (edition, written) = (settings.Edition, history.Written);
            var lifts = new HistoryQueries(database.Connections).LatestLifts(MostLifts);
            edition.Learn(Learning.From(edition.Filed, lifts));
            _last = (edition, written, Stopwatch.GetTimestamp());
        }
    }
}
