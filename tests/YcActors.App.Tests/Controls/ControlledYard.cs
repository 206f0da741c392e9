using System.Net;
using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;
using YcActors.Server.Hosting;
using YcActors.Server.Security;
using YcActors.Server.Settings;

namespace YcActors.App.Tests.Controls;

/// <summary>A dispatcher whose clock stands still, and which can be restarted on the same data and port.</summary>
internal sealed class ControlledYard : IAsyncDisposable
{
    public const string OperatorKey = "operator-0123456789";
    public const string ViewerKey = "viewer-0123456789";
    public const string FeedKey = "feed-0123456789abcd";

    /// <summary>For any crane.</summary>
    public const string CabKey = "cab-0123456789abcd";

    public const string KeyOfYC2 = "yc2-0123456789abcd";

    private const string Keys = $"night-shift:operator:{OperatorKey},wall:viewer:{ViewerKey},gate:feed:{FeedKey},"
        + $"spare:cab:{CabKey},YC2:cab:{KeyOfYC2}";

    // YC1 has row A to itself. In row B, slot 1 can only be YC2's and slot 72 only YC3's, however the zones are drawn.
    private const string Terminal = """
        {"name":"Test terminal",
         "rows":[{"id":"A","blocks":[{"id":"A1","slots":36}]},{"id":"B","blocks":[{"id":"B1","slots":72}]}],
         "cranes":[{"id":"YC1","block":"A1","slot":1},{"id":"YC2","block":"B1","slot":1},{"id":"YC3","block":"B1","slot":72}]}
        """;

    private readonly TempFolder _data = new();
    private readonly bool _keys;
    private readonly string _terminal;
    private TestNode? _node;

    private ControlledYard(bool keys, string terminal) => (_keys, _terminal) = (keys, terminal);

    public SetClock Clock { get; } = new();

    /// <summary>For the next start.</summary>
    public List<(Setting Setting, string Text)> Settings { get; } = [];

    public Uri Url { get; private set; } = new("http://127.0.0.1:0");

    /// <summary>Where keys are set, it has the key of the operator <c>night-shift</c>.</summary>
    public YardClient Client => _node!.Client;

    public IServiceProvider Services => _node!.Node.Services;

    public static async Task<ControlledYard> Open(bool keys = false, string terminal = Terminal)
    {
        var yard = new ControlledYard(keys, terminal);
        await yard.Start();
        return yard;
    }

    /// <param name="later">How far the clock is put forward before the start.</param>
    public static async Task<ControlledYard> Open(
        (Setting, string) setting, bool keys = false, string terminal = Terminal, TimeSpan later = default,
        params (Setting, string)[] more)
    {
        var yard = new ControlledYard(keys, terminal);
        yard.Settings.AddRange([setting, .. more]);
        yard.Clock.Advance(later);
        await yard.Start();
        return yard;
    }

    /// <summary>The same yard with odd and even bays, so that slot 3 of A1 is bay 5, and is written A1-005.</summary>
    public static Task<ControlledYard> OpenOddEven() => Open(terminal: Terminal.Insert(
        1, """ "positions":{"pattern":"{block}-{bay:3}{stack}.{tier}","bays":"odd-even"}, """));

    public async Task Start()
    {
        _node = await TestNode.Start(_terminal, Clock, values => WithSettings(
            (_keys ? values.With(ApiKeys.Listed, Keys) : values)
                .With(ServeSettings.Data, _data.Root)
                .With(ServeSettings.Urls, Url.OriginalString)));
        Url = _node.Node.Url;
        Client.Http.DefaultRequestHeaders.Authorization = _keys ? new AuthenticationHeaderValue("Bearer", OperatorKey) : null;

        SettingValues WithSettings(SettingValues values) =>
            Settings.Aggregate(values, (sofar, next) => sofar.With(next.Setting, next.Text));
    }

    public async Task Stop()
    {
        await (_node?.DisposeAsync() ?? ValueTask.CompletedTask);
        _node = null;
    }

    /// <summary>Announces a job whose truck has stood there for <paramref name="waited"/> seconds.</summary>
    public async Task Arrive(string jobId, string block, int slot, double waited = 0, string? after = null, string? vehicleId = null, string? containerId = null)
    {
        var arrival = Clock.GetUtcNow().AddSeconds(-waited);
        await Client.Send("job.announced", new { jobId, block, slot, arrival, after, vehicleId, containerId }, arrival);
        await Client.Send("vehicle.arrived", new { jobId }, arrival);
    }

    /// <summary>Near first costs 3 + 220 s of waiting. Far first, which is the order of arrival, costs 100 + 297 s.</summary>
    public async Task FarThenNear()
    {
        await Arrive("near", "A1", 2);
        await Arrive("far", "A1", 31, waited: 10);
        await Planned("YC1", "near", "far");
    }

    public Task<JsonNode> Planned(string crane, params string[] order) =>
        Client.CraneOnce(crane, seen => YardClient.OrderOf(seen).SequenceEqual(order) && (order.Length == 0 || (bool)seen["plan"]!["optimal"]!));

    /// <summary>Makes a request written like <c>PUT /v1/cranes/YC1/pin</c>.</summary>
    public async Task<(HttpStatusCode Status, JsonNode Body)> Ask(string request, string? body = null)
    {
        using var message = new HttpRequestMessage(new HttpMethod(request.Split(' ')[0]), request.Split(' ')[1]);
        message.Content = body is null ? null : new StringContent(body, new MediaTypeHeaderValue("application/json"));
        using var response = await Client.Http.SendAsync(message);
        return (response.StatusCode, JsonNode.Parse(await response.Content.ReadAsStringAsync())!);
    }

    /// <summary>A request that must succeed.</summary>
    public async Task<JsonNode> Do(string request, string? body = null)
    {
        var (status, answer) = await Ask(request, body);
        Assert.True(status == HttpStatusCode.OK, answer.ToJsonString());
        return answer;
    }

    public async ValueTask DisposeAsync()
    {
        await Stop();
        _data.Dispose();
    }
}
