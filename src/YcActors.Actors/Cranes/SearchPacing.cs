using System.Diagnostics;
using YcActors.Actors.Runtime;
using YcActors.Scheduling;
using YcActors.Yard.Planning;

namespace YcActors.Actors.Cranes;

/// <summary>
/// Runs a crane's searches in real time, one at most, and decides which results to publish. It lives in the crane's
/// actor.
/// </summary>
internal sealed class SearchPacing(DispatcherSettings settings, Action<SearchTurn> start, Action<CranePlan> publish)
{
    /// <summary>The pace of best-so-far plans.</summary>
    public static readonly TimeSpan Period = TimeSpan.FromMilliseconds(100);

    private CraneBrief? _brief;
    private SearchTurn? _turn;
    private CranePlan? _published;
    private CranePlan? _unpublished;
    private Planned? _last;
    private long _publishedAt;
    private long? _changedAt;

    /// <summary>Whether the published plan is for an earlier input.</summary>
    public bool IsBehind => _turn is { IsFirst: true } or { IsStale: true };

    private DateTimeOffset Now => settings.Clock.GetUtcNow();

    // The row may not have heard the last plan yet.
    private CraneBrief Newest => _brief! with { Next = _published?.FirstJob ?? _brief.Next };

    public void Hear(CraneBrief brief)
    {
        var changed = !brief.PosesSameProblemAs(_brief);
        _brief = brief;
        if (changed)
            _changedAt ??= Stopwatch.GetTimestamp();

        if (_turn is null && Replanning.Due(settings.Terminal, _last, Newest, Now) is { } problem)
            Begin(problem, TimeSpan.Zero);
        else if (changed)
            _turn?.MakeStale();
    }

    public void Hear(SearchTurn.Improved improved)
    {
        if (improved.Turn == _turn && !_turn.IsStale && improved.Plan.Cost < _published?.Cost)
            _unpublished = improved.Plan;
        PublishBestSoFar();
    }

    public void Hear(SearchTurn.Ended ended)
    {
        var (turn, plan, spent) = ended;
        if (turn != _turn)
            return;

        (_turn, _unpublished, _last) = (null, null, new Planned(turn.Problem, plan));
        if (turn.IsStale)
        {
            // In a steady stream every result is stale, and a plan a moment old is better than none.
            if (turn.IsFirst && Stopwatch.GetElapsedTime(_publishedAt) >= Period && Stopwatch.GetElapsedTime(_changedAt ?? 0) >= Period)
                Publish(plan with { Optimal = false, Final = false });
            Begin(new CraneProblem(settings.Terminal, Newest, Now), TimeSpan.Zero);
            return;
        }

        if (_changedAt is { } changedAt)
            DispatchMetrics.EventToPlan.Record(Stopwatch.GetElapsedTime(changedAt).TotalSeconds);
        _changedAt = null;
        if (turn.IsFirst || plan.Final || plan.Cost < _published?.Cost)
            Publish(plan);
        if (plan.Final)
            DispatchMetrics.CountFinal(plan);
        else
            Begin(new CraneProblem(settings.Terminal, Newest, turn.Problem.Now), spent);
    }

    /// <summary>Tries again after a while, or sooner if the input changes.</summary>
    public void GiveUp() => (_turn, _last) =
        (null, new Planned(_turn!.Problem, new CranePlan(Now, [])) { Expiry = Now + TimeSpan.FromSeconds(10) });

    public void PublishBestSoFar()
    {
        if (_unpublished is { } plan && _turn is { IsStale: false } && Stopwatch.GetElapsedTime(_publishedAt) >= Period)
            Publish(plan);
    }

    public void Stop() => _turn?.MakeStale();

    private void Begin(CraneProblem problem, TimeSpan spent)
    {
        var options = new SearchOptions { Algorithm = settings.Algorithm, WarmStart = _last?.Plan.Order };
        start(_turn = new SearchTurn(problem, options, spent));
    }

    private void Publish(CranePlan plan)
    {
        (_published, _unpublished, _publishedAt) = (plan, null, Stopwatch.GetTimestamp());
        publish(plan);
    }
}
