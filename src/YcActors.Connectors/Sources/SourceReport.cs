using System.Diagnostics;
using Microsoft.Extensions.Logging;
using YcActors.Actors.Feeds;
using YcActors.Connectors.Ingest;
using YcActors.Formats.Text;

namespace YcActors.Connectors.Sources;

/// <summary>Tells the log, the metrics and the page how one source fares, without flooding the log.</summary>
internal sealed class SourceReport
{
    private const int LongestText = 400;

    private static readonly TimeSpan LogEvery = TimeSpan.FromSeconds(10);

    private readonly string _id;
    private readonly SourceLog _states;
    private readonly TimeProvider _clock;
    private readonly ILogger _log;
    private long _loggedAt;

    public SourceReport(string id, string transport, SourceLog states, TimeProvider clock, ILogger log)
    {
        (_id, _states, _clock, _log) = (id, states, clock, log);
        states.Add(id, transport);
    }

    /// <param name="unmatched">The messages that gave no event.</param>
    public void Count(IReadOnlyList<(string Where, EventResult Result)> results, int unmatched = 0)
    {
        int Of(EventStatus status) => results.Count(each => each.Result.Status == status);
        Add(new(_id, "")
        {
            Accepted = Of(EventStatus.Accepted),
            Duplicates = Of(EventStatus.Duplicate),
            Rejected = Of(EventStatus.Rejected),
            Unmatched = unmatched,
            Problems =
            [
                .. results.Where(each => each.Result.Refusal is not null).Take(SourceState.MostProblems)
                    .Select(each => Problem(true, each.Where, $"{each.Result.Refusal}")),
                .. results.Where(each => each.Result is { Refusal: null, Warning: not null })
                    .Take(SourceState.MostProblems).Select(each => Problem(false, each.Where, each.Result.Warning!)),
            ],
        });
    }

    /// <summary>For a topic that we write.</summary>
    public void CountSent(int records) => Add(new(_id, "") { Accepted = records });

    public void Warn(string where, string reason) => Add(new(_id, "") { Problems = [Problem(false, where, reason)] });

    public void Refuse(string where, string reason) =>
        Add(new(_id, "") { Rejected = 1, Problems = [Problem(true, where, reason)] });

    /// <summary>Without a message, the trouble is over.</summary>
    public void SetTrouble(string? message)
    {
        var trouble = message is null ? null : Short(message);
        var before = _states.Change(_id, state => state with { Trouble = trouble }).Trouble;
        if (trouble is null && before is not null)
            _log.LogInformation("Source {Source} works again", _id);
        else if (trouble != before && (before is null || IsTimeToLog()))
            _log.LogWarning("Source {Source}: {Trouble}", _id, trouble);
    }

    public void SetWaiting(long count, DateTimeOffset? since) =>
        _states.Change(_id, state => state with { Waiting = count, WaitingSince = since });

    private static string Short(string text) =>
        Printable.Of(text.Length > LongestText ? text[..LongestText] + "..." : text);

    private SourceProblem Problem(bool isRejected, string where, string reason) =>
        new(_clock.GetUtcNow(), isRejected, Short(where), Short(reason));

    private void Add(SourceState news)
    {
        _states.Change(_id, state => state.Plus(news with { LastHeard = _clock.GetUtcNow() }));
        if (news.Problems is [{ Rejected: true } first, ..] && IsTimeToLog())
            _log.LogWarning("Source {Source} refused {Where}: {Reason}", _id, first.Where, first.Reason);
    }

    private bool IsTimeToLog()
    {
        var isTime = _loggedAt == 0 || Stopwatch.GetElapsedTime(_loggedAt) > LogEvery;
        _loggedAt = isTime ? Stopwatch.GetTimestamp() : _loggedAt;
        return isTime;
    }
}
