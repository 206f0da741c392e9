using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.HttpResults;
using YcActors.Actors.Boards;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;

namespace YcActors.Server.Outputs;

internal sealed record ClockView(DateTimeOffset Time);

internal static class StreamRoutes
{
    // Also tells a client, and any proxy on the way, that a quiet stream is still alive.
    private static readonly TimeSpan ClockEvery = TimeSpan.FromSeconds(2);

    public static void MapStream(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/stream", Get).WithSummary("Server-sent events: the present state, then every change.");

    private static ServerSentEventsResult<object> Get(
        HttpContext http, Board board, YardStatus status, DispatcherSettings settings, Membership membership,
        IHostApplicationLifetime host)
    {
        // nginx would otherwise hold each instruction back until enough follows it to fill a buffer.
        http.Response.Headers["X-Accel-Buffering"] = "no";
        return TypedResults.ServerSentEvents(
            Events(board, http.Abort, status, settings, membership, host.ApplicationStopping));
    }

    private static async IAsyncEnumerable<SseItem<object>> Events(
        Board board, Action fellBehind, YardStatus status, DispatcherSettings settings, Membership membership,
        CancellationToken stopping, [EnumeratorCancellation] CancellationToken clientGone = default)
    {
        // A crane that cannot be heard just now must not keep the rest from the reader.
        using (var patience = new CancellationTokenSource(ClockEvery))
            await board.UntilWhole(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        using var subscription = board.Subscribe(fellBehind);
        using var over = CancellationTokenSource.CreateLinkedTokenSource(stopping, clientGone);
        var terminal = subscription.Picture.Terminal;
        var jobs = new StreamedJobs(terminal, subscription.Picture.Rows.Values);
        yield return StreamEvents.State(terminal, subscription.Picture, jobs, settings.Clock.GetUtcNow());
        yield return new(status.At(settings.Clock.GetUtcNow()), "status");
        var alerts = status.Alerts(settings.Clock.GetUtcNow());
        yield return new(alerts, "alerts");
        var quay = status.Quay(settings.Clock.GetUtcNow());
        if (quay.Length > 0)
            yield return new(quay, "quay");

        var (clock, news) = (Task.Delay(ClockEvery, over.Token), subscription.News.WaitToReadAsync(over.Token).AsTask());
        while (await Task.WhenAny(clock, news) is { IsCanceled: false } first)
        {
            if (first == clock)
            {
                // A node that is cut off hears no news, and its ticking clock would pass an old yard off as live.
                if (membership.Objection is not null)
                    yield break;
                clock = Task.Delay(ClockEvery, over.Token);
                board.WantPlans();
                yield return new(new ClockView(settings.Clock.GetUtcNow()), "clock");
                yield return new(status.At(settings.Clock.GetUtcNow()), "status");
                var (before, present) = (alerts, alerts = status.Alerts(settings.Clock.GetUtcNow()));
                if (present.Length != before.Length || present.Where((alert, at) => !alert.ShowsAs(before[at])).Any())
                    yield return new(present, "alerts");
                (var shown, quay) = (quay, status.Quay(settings.Clock.GetUtcNow()));
                if (quay.Length != shown.Length || quay.Where((crane, at) => !crane.ShowsAs(shown[at])).Any())
                    yield return new(quay, "quay");
                foreach (var job in jobs.Outdated(settings.Clock.GetUtcNow()))
                    yield return new(job, "job");
                continue;
            }

            if (!subscription.News.TryRead(out var next))
                yield break;
            news = subscription.News.WaitToReadAsync(over.Token).AsTask();
            foreach (var item in StreamEvents.Of(terminal, next, jobs, settings.Clock.GetUtcNow()))
                yield return item;
        }
    }
}
