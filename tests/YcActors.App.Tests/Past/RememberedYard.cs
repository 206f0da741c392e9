using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;

namespace YcActors.App.Tests.Past;

/// <summary>A dispatcher that can be restarted on its data. A slot is 6.5 m, and 3 s of gantry.</summary>
internal sealed class RememberedYard : IAsyncDisposable
{
    public const string Terminal = """
        {"name":"Remembered <terminal>", "gates":[{"id":"north","lat":1.26,"lon":103.8}],
         "rows":[{"id":"A","blocks":[{"id":"A1","slots":36}]},{"id":"B","blocks":[{"id":"B1","slots":36}]}],
         "cranes":[{"id":"YC1","block":"A1","slot":1},{"id":"YC2","block":"B1","slot":1}]}
        """;

    public string TerminalText { get; init; } = Terminal;

    public TempFolder Data { get; } = new();

    public SetClock Clock { get; } = new();

    public TimeSpan? JobSilence { get; init; }

    public TestNode? Node { get; private set; }

    public YardClient Client => Node!.Client;

    public DateTimeOffset Now => Clock.GetUtcNow();

    public static async Task<RememberedYard> Open(params (Setting Setting, string Value)[] settings)
    {
        var yard = new RememberedYard();
        await yard.Restart(settings);
        return yard;
    }

    public async Task Restart(params (Setting Setting, string Value)[] settings)
    {
        await Stop();
        SettingValues Configure(SettingValues values) => settings.Aggregate(
            values.With(ServeSettings.Data, Data.Root), (all, one) => all.With(one.Setting, one.Value));
        Node = await TestNode.Start(TerminalText, Clock, Configure, JobSilence);
    }

    public async Task Stop()
    {
        await (Node?.DisposeAsync() ?? ValueTask.CompletedTask);
        Node = null;
    }

    public void Pass(double seconds) => Clock.Advance(TimeSpan.FromSeconds(seconds));

    public async Task Arrive(string jobId, int slot, string block = "A1", string? vehicleId = null)
    {
        await Client.Send("job.announced", new { jobId, block, slot, arrival = Now, vehicleId });
        await Client.Send("vehicle.arrived", new { jobId });
    }

    public async Task Lift(string jobId, double after, double takes, string craneId = "YC1")
    {
        Pass(after);
        await Client.Send("lift.started", new { jobId, craneId });
        Pass(takes);
        await Client.Send("lift.completed", new { jobId, craneId });
    }

    public async Task<JsonNode> Post(string path, HttpStatusCode expected = HttpStatusCode.OK)
    {
        using var response = await Client.Http.PostAsync(path, null);
        var body = (await response.Content.ReadFromJsonAsync<JsonNode>())!;
        Assert.True(response.StatusCode == expected, body.ToJsonString());
        return body;
    }

    /// <summary>Some fields of each item of an answer, with spaces between.</summary>
    public async Task<string[]> Lines(string path, params string[] fields) =>
    [
        .. (await Client.Get(path)).AsArray().Select(item => string.Join(' ', fields.Select(field => item![field]))),
    ];

    public async ValueTask DisposeAsync()
    {
        await Stop();
        Data.Dispose();
    }
}
