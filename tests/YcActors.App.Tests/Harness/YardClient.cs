using System.Globalization;
using System.Net;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace YcActors.App.Tests.Harness;

/// <summary>A dispatcher's HTTP API as an integrator sees it: plain JSON, and none of the product's types.</summary>
internal sealed class YardClient(Uri url) : IDisposable
{
    public HttpClient Http { get; } = new() { BaseAddress = url };

    /// <summary>An event of type <c>yard.</c><paramref name="type"/>.</summary>
    public static JsonObject Event(string type, object data, DateTimeOffset? time = null, string? id = null) => new()
    {
        ["specversion"] = "1.0",
        ["source"] = "/tests",
        ["id"] = id ?? Guid.NewGuid().ToString(),
        ["type"] = $"yard.{type}",
        ["time"] = time?.ToString("O", CultureInfo.InvariantCulture),
        ["data"] = JsonSerializer.SerializeToNode(data),
    };

    public static string[] OrderOf(JsonNode crane) => [.. crane["plan"]!["sequence"]!.AsArray().Select(lift => (string)lift!["id"]!)];

    public Task<HttpResponseMessage> Post(JsonNode body) => Http.PostAsync(
        "/v1/events", new StringContent(body.ToJsonString(), Encoding.UTF8, body is JsonArray ? "application/cloudevents-batch+json" : "application/cloudevents+json"));

    /// <summary>Posts one event or a batch, and returns the status of each.</summary>
    public async Task<string[]> Statuses(JsonNode body)
    {
        using var response = await Post(body);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == HttpStatusCode.OK, text);
        return [.. JsonNode.Parse(text)!["results"]!.AsArray().Select(result => (string)result!["status"]!)];
    }

    /// <summary>Sends an event that must be accepted.</summary>
    public async Task Send(string type, object data, DateTimeOffset? time = null) => Assert.Equal(["accepted"], await Statuses(Event(type, data, time)));

    /// <summary>The status of a request without a body, written like <c>GET /v1/cranes</c>.</summary>
    public async Task<HttpStatusCode> StatusOf(string request, params (string Name, string Value)[] headers)
    {
        using var message = new HttpRequestMessage(new HttpMethod(request.Split(' ')[0]), request.Split(' ')[1]);
        foreach (var (name, value) in headers)
            message.Headers.Add(name, value);
        using var response = await Http.SendAsync(message, HttpCompletionOption.ResponseHeadersRead);
        return response.StatusCode;
    }

    public async Task<JsonNode> Get(string path) => (await Http.GetFromJsonAsync<JsonNode>(path))!;

    public Task<JsonNode> Job(string id) => Get($"/v1/jobs/{Uri.EscapeDataString(id)}");

    public Task<JsonNode> Crane(string id) => Get($"/v1/cranes/{Uri.EscapeDataString(id)}");

    public Task<JsonNode> CraneOnce(string id, Func<JsonNode, bool> holds) => Eventually.Until(() => Crane(id), holds);

    public Task<JsonNode> ToldToServe(string crane, string job) => CraneOnce(crane, seen => (string?)seen["instruction"]?["jobId"] == job);

    /// <summary>The stream's events, for as long as a test may wait.</summary>
    public async IAsyncEnumerable<(string Name, JsonNode Data)> Stream()
    {
        using var patience = new CancellationTokenSource(Eventually.Patience);
        await using var stream = await Http.GetStreamAsync("/v1/stream", patience.Token);
        await foreach (var item in SseParser.Create(stream).EnumerateAsync(patience.Token))
            yield return (item.EventType, JsonNode.Parse(item.Data)!);
    }

    public void Dispose() => Http.Dispose();
}
