using System.Net;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Controls;
using YcActors.App.Tests.Harness;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;

namespace YcActors.App.Tests.Connectors;

internal static class SourcedYard
{
    /// <summary>Announces the job <c>WI</c> at <c>Slot</c> of A1.</summary>
    public const string Announcing = """
        {"type": "yard.job.announced", "data": {"jobId": "WI", "block": "'A1'", "slot": "Slot", "vehicleId": "Truck"}}
        """;

    public static (Setting, string) Sources(this TempFolder folder, string sources) =>
        (ServeSettings.Sources, folder.Write("sources.json", $$"""{"sources": [{{sources}}]}"""));

    public static Task<JsonNode> Source(this YardClient yard, string id, Func<JsonNode, bool> holds) =>
        Eventually.Until(
            async () => (await yard.Get("/v1/sources")).AsArray().Single(each => (string?)each!["id"] == id)!, holds);

    public static Task<JsonNode> Source(this YardClient yard, string id, string count, int reached) =>
        yard.Source(id, source => (int)source[count]! == reached);

    public static Task<JsonNode> Troubled(this YardClient yard, string id, string? words) => yard.Source(
        id, source => (string?)source["trouble"] is { } said ? words != null && said.Contains(words) : words is null);

    /// <summary>Waits until the open jobs are these, written like <c>J1@5 J2@7</c>.</summary>
    public static Task Open(this YardClient yard, string jobs) => Eventually.Until(
        () => yard.Get("/v1/jobs"),
        open => string.Join(' ', open.AsArray().Select(job => $"{job!["id"]}@{job["slot"]}")) == jobs);

    /// <summary>The statuses of a message's events, or the problem's status and detail.</summary>
    public static async Task<string> Post(this ControlledYard yard, string source, string message) =>
        await yard.Ask($"POST /v1/sources/{source}", message) is var (status, body) && status == HttpStatusCode.OK
            ? string.Join(' ', body["results"]!.AsArray().Select(result => (string)result!["status"]!))
            : $"{(int)status} {body["detail"]}";
}
