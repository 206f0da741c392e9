using System.Collections.Immutable;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Vehicles;

namespace YcActors.Yard.Routing;

/// <summary>
/// Turns a quay crane's queue into arrivals and due times. Only the queue is stored. What the rows have been told is
/// noted as they answer, so a lost message or a restart only means that they are told again.
/// </summary>
internal sealed record QuayCrane(string Id, WorkQueue Queue)
{
    /// <summary>Time alone changes a timetable, as hand-overs fall overdue.</summary>
    public static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(10);

    /// <summary>A row writes nothing for a time that it has, but its answer shows a job that left unheard.</summary>
    private static readonly TimeSpan TellAgainAfter = TimeSpan.FromMinutes(5);

    /// <summary>The nearest jobs are told first, and are not held up by those of tomorrow.</summary>
    private const int MostToldAtOnce = 200;

    // Most looks find the queue as the last one did, and to work this out again would be half of their work.
    private Progress? _progress;

    // For each job its latest word in each band of lead times, which its arrival will judge. The newest is last.
    private ImmutableDictionary<string, ImmutableArray<Word>> Told { get; init; } = [];

    /// <summary>What there is to store of a request, the answer to it, and what it shows of past predictions.</summary>
    public (WorkQueue? News, Answer Answer, ImmutableArray<Outcome> Outcomes) Consider(
        Terminal terminal, AskQueue ask, DateTimeOffset now)
    {
        var known = ask.Job is null ? null : Queue.Find(ask.Job.Id);
        var job = ask.Job is null ? null : QueuedJob.Of(terminal, Id, ask.Job, known);
        var command = (ask.Command as TimedCommand)?.HeardAt(now);
        var news = new WorkQueue
        {
            Jobs = job is null ? [] : [job],
            Vessels = ask.Vessel is null ? [] : [ask.Vessel],
            Stop = command is StopQuayCrane stop ? new(stop.AsOf, stop.Until) : null,
            ResumedAt = (command as ResumeQuayCrane)?.At,
        };
        var outcomes = job?.ArrivedAt is { } came && known is { ArrivedAt: null }
            ? from word in Told.GetValueOrDefault(job.Id, [])
              where word.At < came
              select new Outcome(ArrivalSource.Quay, Nominal: 0, word.LeadSeconds, (came - word.At).TotalSeconds)
            : [];
        var refusal = command is AnnounceJob announce ? Queue.WhyNoRoom(Id, announce) : null;
        return (ReferenceEquals(Queue.With(news), Queue) ? null : news, new() { Refusal = refusal }, [.. outcomes]);
    }

    public QuayCrane With(WorkQueue news) => this with
    {
        Queue = Queue.With(news),
        Told = Told.RemoveRange(news.Jobs.Where(job => !job.IsPending).Select(job => job.Id)),
    };

    /// <summary>Whether more may be left to tell once the rows have answered these.</summary>
    public static bool MayBeMore(IEnumerable<AskRow> asks) =>
        asks.Sum(ask => ((TimeJobs)ask.Command!).Jobs.Length) == MostToldAtOnce;

    /// <summary>How the queue stands, and what its rows should now be told.</summary>
    public (Lazy<QueueReport> Report, ImmutableArray<AskRow> ToTell) Look(Terminal terminal, DateTimeOffset now)
    {
        var progress = _progress =
            _progress?.IsOf(terminal.Quay, Queue) == true ? _progress : new(terminal.Quay, Queue);
        var table = new QuayTimetable(progress, Queue.ResumedAt, now);
        var asks = table.Appointments
            .Where(each => each.Job.IsPending && IsDue(each.Timing, now) && terminal.FindRow(each.Job.Row) is not null)
            .Take(MostToldAtOnce)
            .GroupBy(each => each.Job.Row, each => each.Timing)
            .Select(row => new AskRow(row.Key, new TimeJobs(Id, now, progress.Heard, [.. row])));
        return (new(() => QueueReport.Of(Id, Queue, progress, table, now)), [.. asks]);
    }

    /// <summary>A row has answered. A job that it lacks is forgotten: if it only moved, its news will come.</summary>
    public QuayCrane Heard(AskRow ask, Answer answer)
    {
        var (told, sent) = (Told.ToBuilder(), (TimeJobs)ask.Command!);
        var gone = sent.Jobs.IntersectBy(answer.Lacking, timing => timing.JobId)
            .Select(timing => (timing.JobId, timing.Version)).ToHashSet();
        foreach (var word in sent.Jobs.Select(timing => new Word(sent.AsOf, timing)))
        {
            var others = told.GetValueOrDefault(word.Timing.JobId, []).Where(other => other.Band != word.Band);
            told[word.Timing.JobId] = [.. others, word];
        }

        told.RemoveRange(answer.Lacking);
        var jobs = gone.Count == 0 ? Queue.Jobs : Queue.Jobs.RemoveAll(job => gone.Contains((job.Id, job.Version)));
        return this with { Told = told.ToImmutable(), Queue = Queue with { Jobs = jobs } };
    }

    private bool IsDue(Timing timing, DateTimeOffset now) =>
        Told.GetValueOrDefault(timing.JobId, []) is not [.., var (at, last)] || now - at >= TellAgainAfter
        || last.Version != timing.Version || timing.DiffersFrom(last.Arrival, last.Due, last.Twin);

    private sealed record Word(DateTimeOffset At, Timing Timing)
    {
        public double LeadSeconds => (Timing.Arrival - At).TotalSeconds;

        public int Band => Correction.LeadOf(LeadSeconds);
    }
}
