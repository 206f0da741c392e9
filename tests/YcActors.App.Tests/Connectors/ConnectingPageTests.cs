using System.Diagnostics;
using System.Text.RegularExpressions;
using YcActors.App.Tests.Mqtt;

namespace YcActors.App.Tests.Connectors;

[Trait("Runs", "long")]
public sealed partial class ConnectingPageTests
{
    [SkippableFact]
    public async Task The_four_steps_lead_from_a_move_history_to_a_report_of_the_shadowed_lifts()
    {
        Array.ForEach(["bash", "curl"], tool => Mosquitto.Tool(tool));
        using var folder = new TempFolder();
        var steps = Step().Matches(File.ReadAllText(Paths.InRepository("docs/connecting.md")))
            .Select(step => step.Groups[1].Value).ToList();
        var script = $$"""
            yc() { dotnet '{{Path.Combine(AppContext.BaseDirectory, "yc.dll")}}' "$@"; }
            export YC_URLS=http://127.0.0.1:{{Mosquitto.FreePort()}} no_proxy='*'
            until_sent() { until curl -s "$YC_URLS/v1/$1" | grep -q "$2"; do command sleep 0.1; done; }
            sleep() { until_sent sources '"accepted":6'; }
            yc init trial && cd trial
            {{string.Concat(steps[..^1]).Replace(" &\n", " > log 2>&1 &\n")}}
            until_sent 'history/summary?from=2026-03-14T00:00Z' '"lifts":2'
            {{steps[^1]}}
            echo finished
            read -r
            """;

        using var bash = Process.Start(new ProcessStartInfo("bash", ["-euc", script])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        try
        {
            var said = "";
            using var patience = new CancellationTokenSource(Eventually.Patience);
            while (await bash.StandardOutput.ReadLineAsync(patience.Token) is not (null or "finished") and var line)
                said += line;
            Assert.Contains("Wrote history.html, with 2 lifts.", said);
        }
        finally
        {
            bash.Kill(entireProcessTree: true);
            await bash.WaitForExitAsync();
        }
    }

    [GeneratedRegex("```sh\n([^`]*)```")]
    private static partial Regex Step();
}
