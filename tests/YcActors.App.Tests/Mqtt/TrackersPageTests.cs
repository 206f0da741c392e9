using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using YcActors.App.Tests.Harness;

namespace YcActors.App.Tests.Mqtt;

public sealed partial class TrackersPageTests
{
    [SkippableFact]
    public async Task Every_example_gives_the_reply_that_the_page_shows()
    {
        Array.ForEach(["bash", "curl", "mosquitto_pub", "mosquitto_sub", "mosquitto_rr"], tool => Mosquitto.Tool(tool));
        using var folder = new TempFolder();
        using var broker = new Mosquitto();
        await broker.Start();
        using var yc = YcProcess.Serve(Paths.InRepository("config/terminal.json"), folder.Root, "--mqtt", broker.Url);
        using var yard = await yc.Connect();
        await Eventually.Until(() => Task.FromResult(yc.Log), log => log.Split("Subscribed at").Length > 2);

        // The first example starts the servers on their usual ports. Ours are on free ones.
        var examples =
            Example().Matches(await File.ReadAllTextAsync(Paths.InRepository("docs/trackers.md"))).Skip(1).ToList();
        Assert.NotEmpty(examples);
        foreach (var example in examples)
        {
            var script = $"yc={yard.Http.BaseAddress!.GetLeftPart(UriPartial.Authority)} mqtt={broker.Url}\n{example.Groups["script"]}";
            await Eventually.Until(
                () => Run(script), output => example.Groups["reply"] is not { Success: true } reply || Shows(JsonNode.Parse(output), JsonNode.Parse(reply.Value)));
        }
    }

    private static async Task<string> Run(string script)
    {
        using var bash = Process.Start(new ProcessStartInfo("bash", ["-euc", script]) { RedirectStandardOutput = true, Environment = { ["no_proxy"] = "*" } })!;
        try
        {
            var output = await bash.StandardOutput.ReadToEndAsync().WaitAsync(Eventually.Patience);
            await bash.WaitForExitAsync();
            Assert.True(bash.ExitCode == 0, script);
            return output;
        }
        finally
        {
            bash.Kill(entireProcessTree: true);
        }
    }

    /// <summary>The page leaves fields out, and writes … for a value that varies.</summary>
    private static bool Shows(JsonNode? actual, JsonNode? shown) => shown switch
    {
        JsonObject fields => actual is JsonObject && fields.All(field => Shows(actual[field.Key], field.Value)),
        JsonArray items => actual is JsonArray all && all.Count == items.Count && all.Zip(items, Shows).All(same => same),
        _ => shown?.ToString() == "…" ? actual is not null : JsonNode.DeepEquals(actual, shown),
    };

    [GeneratedRegex("```sh\n(?<script>[^`]*)```(\n```json\n(?<reply>[^`]*)```)?")]
    private static partial Regex Example();
}
