using System.Net.ServerSentEvents;
using System.Text.Json;
using System.Threading.Channels;
using YcActors.Formats;
using YcActors.Server.Api;
using YcActors.Server.Api.Cranes;
using YcActors.Server.Api.Jobs;
using YcActors.Server.Api.Zones;

namespace YcActors.App.Feed;

internal sealed record SeenJob(string Id, JobViewState State, string? Crane);

internal sealed record SeenState(CraneView[] Cranes, SeenJob[] Jobs, PlannerView? Planner = null);

/// <summary>Reads the dispatcher's event stream. Each connection begins with the whole state, so nothing is missed across a break.</summary>
internal static class NewsStream
{
    /// <summary>A live stream tells the time every few seconds.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan PauseAfterBreak = TimeSpan.FromMilliseconds(500);

    /// <summary>Writes states, instructions, plans, jobs and proposals, until it is stopped or refused.</summary>
    public static async Task Follow(DispatcherLink link, ChannelWriter<object> news, CancellationToken stop)
    {
        while (true)
        {
            using (var response = await link.Open("v1/stream", stop))
                await ReadToBreak(response, news, stop);
            await Task.Delay(PauseAfterBreak, stop);
        }
    }

    private static async Task ReadToBreak(HttpResponseMessage response, ChannelWriter<object> news, CancellationToken stop)
    {
        if (response.Content.Headers.ContentType?.MediaType != "text/event-stream")
            throw new BadInputException($"The server has no event stream. {DispatcherLink.CheckAddress}");

        using var silence = CancellationTokenSource.CreateLinkedTokenSource(stop);
        silence.CancelAfter(LongestSilence);
        try
        {
            await foreach (var item in SseParser.Create(await response.Content.ReadAsStreamAsync(stop), Parse).EnumerateAsync(silence.Token))
            {
                silence.CancelAfter(LongestSilence);
                if (item.Data is { } known)
                    await news.WriteAsync(known, stop);
            }
        }
        catch (Exception broken) when (broken is IOException or OperationCanceledException)
        {
            stop.ThrowIfCancellationRequested();
        }
    }

    private static object? Parse(string type, ReadOnlySpan<byte> data) => type switch
    {
        "state" => JsonSerializer.Deserialize<SeenState>(data, ApiJson.Options),
        "instruction" => JsonSerializer.Deserialize<InstructionView>(data, ApiJson.Options),
        "plan" => JsonSerializer.Deserialize<PlanView>(data, ApiJson.Options),
        "job" => JsonSerializer.Deserialize<SeenJob>(data, ApiJson.Options),
        "planner" => JsonSerializer.Deserialize<PlannerView>(data, ApiJson.Options),
        _ => null,
    };
}
