using YcActors.Simulation.Studies;
using YcActors.Yard;
using YcActors.Yard.Jobs;
using YcActors.Yard.Quay;

namespace YcActors.Benchmarks.Planner;

/// <summary>Ways in which what the dispatcher hears of the quay is wrong. The quay itself works as before.</summary>
internal sealed class Surprises
{
    private const int MostPlacesOut = 10, PlacesOfNotice = 5;

    private readonly Dictionary<string, AnnounceJob> _truth = [];
    private readonly List<(AnnounceJob Job, double From)> _corrections = [];

    public static IEnumerable<Command> WithoutStops(Command report) =>
        report is StopQuayCrane { Until: null } or ResumeQuayCrane ? [] : [report];

    /// <summary>Each box keeps its real cycle, so only the terminal file is out.</summary>
    public static ClosedLoop WithCycle(ClosedLoop loop, double factor)
    {
        var quay = loop.Terminal.Quay;
        return loop with { Terminal = loop.Terminal with { Quay = quay with { Cycle = quay.Cycle * factor } } };
    }

    /// <summary>One box in five is announced out of place, and put right as its turn or its tractor comes.</summary>
    public IEnumerable<Command> Resequenced(Command report)
    {
        if (report is AnnounceJob { Sequence: { } place } job)
        {
            var random = new Random((int)place);
            var told = random.Next(5) == 0 ? place + random.Next(-MostPlacesOut, MostPlacesOut) + 0.5 : place;
            _truth[job.JobId] = job;
            if (told != place)
                _corrections.Add((job, Math.Min(told, place) - PlacesOfNotice));
            return [job with { Sequence = Math.Max(0, told) }];
        }

        if (report is not JobCommand news || !_truth.TryGetValue(news.JobId, out var box))
            return [report];
        var due = _corrections.FindAll(each => report is MoveAtQuay
            ? each.Job.QuayCrane == box.QuayCrane && each.From <= box.Sequence
            : each.Job == box);
        _corrections.RemoveAll(due.Contains);
        return [.. due.Select(each => each.Job with { At = news.At }), report];
    }
}
