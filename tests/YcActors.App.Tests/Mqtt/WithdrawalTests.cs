using System.Text.Json.Nodes;
using MQTTnet;
using MQTTnet.Protocol;
using YcActors.App.Tests.Harness;
using YcActors.Server.Hosting;

namespace YcActors.App.Tests.Mqtt;

/// <summary>
/// Whatever becomes of a crane, the broker retains nothing for it that is no longer current. The dispatcher has a
/// listener of its own, with an access list, and the tests look through the open one.
/// </summary>
public sealed class WithdrawalTests : IAsyncLifetime, IDisposable
{
    private const string Second = "YC/2";
    private const string SecondsInstruction = "yc/cranes/YC%2F2/instruction";

    private static readonly string Shipped = File.ReadAllText(Paths.InRepository("deploy/mosquitto/acl"))
        .Replace("user dispatcher\n", "");

    // As earlier releases shipped it. Mosquitto grants the subscription, and delivers nothing.
    private static readonly string WriteOnly = Shipped.Replace("readwrite yc/cranes", "write yc/cranes");

    private readonly Mosquitto _broker = new();
    private readonly TempFolder _folder = new();
    private readonly int _port = Mosquitto.FreePort();
    private TestNode? _node;

    private YardClient Yard => _node!.Client;

    [SkippableFact]
    public async Task A_reload_that_removes_a_crane_withdraws_its_instruction_before_another_gets_the_job()
    {
        await SecondCraneServes(WriteOnly);
        var heard = await _broker.Listen("yc/cranes/+/instruction");

        await Reload(Terminal("YC1"));

        await heard.One("yc/cranes/YC1/instruction", "\"jobId\":\"J\"");
        Assert.Contains(
            (SecondsInstruction, "", false),
            heard.TakeWhile(message => message.Topic == SecondsInstruction || !message.Payload.Contains("\"J\"")));
        await OnlyTheFirstCraneServes();

        await Reload(Terminal("YC1", Second));
        await Retains(retained => retained.ContainsKey("yc/cranes/YC%2F2/plan"));
    }

    [SkippableFact]
    public async Task A_reload_that_changes_how_places_are_written_replaces_the_instruction()
    {
        await SecondCraneServes(WriteOnly);

        await Reload(Terminal("YC1", Second).Insert(1, """ "positions":{"pattern":"{block}-{bay:2}"}, """));

        var told = (await Yard.ToldToServe(Second, "J"))["instruction"]!;
        Assert.StartsWith("A1-", (string?)told["position"]);
        await Retains(retained => JsonNode.DeepEquals(JsonNode.Parse(retained[SecondsInstruction]), told));
    }

    [SkippableFact]
    public async Task A_restart_in_shadow_mode_withdraws_everything()
    {
        await SecondCraneServes(WriteOnly);

        await Restart(Terminal("YC1", "YC3"), shadow: true);

        await Retains(retained => retained.Count == 0);
    }

    [SkippableFact]
    public async Task Cranes_that_went_while_the_broker_was_down_are_withdrawn_however_many_restarts_ago()
    {
        await SecondCraneServes(WriteOnly);
        await Reload(Terminal("YC1", Second, "idle"));
        await Retains(retained => retained.ContainsKey("yc/cranes/idle/plan"));
        await _broker.Stop();
        await Reload(Terminal("YC1", Second));
        await Restart(Terminal("YC1", "renamed"));
        await Restart(Terminal("YC1"));

        await StartBroker(WriteOnly);

        await OnlyTheFirstCraneServes();
    }

    [SkippableFact]
    public async Task An_instruction_that_ended_while_the_broker_was_down_is_withdrawn()
    {
        await SecondCraneServes(WriteOnly);
        await _broker.Stop();
        await Yard.Send("lift.started", new { jobId = "J", craneId = Second });
        await Yard.Send("lift.completed", new { jobId = "J", craneId = Second });
        await Yard.CraneOnce(Second, crane => crane["instruction"] is null);

        await StartBroker(WriteOnly);

        await Retains(retained => !retained.ContainsKey(SecondsInstruction));
    }

    [SkippableFact]
    public async Task A_crane_that_a_restored_database_never_knew_is_withdrawn_and_others_topics_are_left()
    {
        await StartBroker(Shipped);
        await Restart(Terminal("YC1"));
        await Stop();
        File.Copy(_folder.PathOf("data/yard.db"), _folder.PathOf("backup.db"));
        await Restart(Terminal("YC1", Second));
        await Arrive();
        await Stop();
        var cab = await _broker.Connect();
        await cab.PublishStringAsync("yc/cranes/YC%2F2/fuel", "80", MqttQualityOfServiceLevel.AtLeastOnce, true);

        Directory.Delete(_folder.PathOf("data"), recursive: true);
        Directory.CreateDirectory(_folder.PathOf("data"));
        File.Copy(_folder.PathOf("backup.db"), _folder.PathOf("data/yard.db"));
        await Restart(Terminal("YC1"));

        await Retains(retained => retained.Keys.Where(topic => !topic.Contains("/YC1/")).ToList() is [_]);
        Assert.Equal("80", Assert.Single(await _broker.Retained("yc/cranes/YC%2F2/+")).Value);
    }

    [SkippableFact]
    public async Task A_broker_that_refuses_the_subscription_still_has_events_taken_and_cranes_withdrawn()
    {
        await _broker.Start($"{Listener}\n{Mosquitto.Refusing("yc/cranes/#", _folder)}");
        using var client = new MqttClientFactory().CreateMqttClient();
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", _port).Build());
        var answer = Assert.Single((await client.SubscribeAsync("yc/cranes/+/plan")).Items);
        Assert.Equal(MqttClientSubscribeResultCode.NotAuthorized, answer.ResultCode);
        await Restart(Terminal("YC1", Second));
        await Arrive();

        await Restart(Terminal("YC1"));

        await OnlyTheFirstCraneServes();
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Stop();

    public void Dispose()
    {
        _broker.Dispose();
        _folder.Dispose();
    }

    private string Listener => $"listener {_port} 127.0.0.1\nallow_anonymous true";

    /// <summary>The cranes stand at slots 1, 31 and 61 of one block.</summary>
    private static string Terminal(params string[] cranes)
    {
        var placed = cranes.Select((id, at) => $$"""{"id":"{{id}}","block":"A1","slot":{{1 + (30 * at)}}}""");
        return $$"""{"rows":[{"id":"A","blocks":[{"id":"A1","slots":62}]}],"cranes":[{{string.Join(',', placed)}}]}""";
    }

    // Rules that come before the first user are for anonymous clients.
    private Task StartBroker(string acl) => _broker.Start($"{Listener}\nacl_file {_folder.Write("acl", acl)}");

    private async Task SecondCraneServes(string acl)
    {
        await StartBroker(acl);
        await Restart(Terminal("YC1", Second));
        await Arrive();
    }

    private async Task Arrive()
    {
        await _broker.Publish(
            "yc/events",
            YardClient.Event("job.announced", new { jobId = "J", block = "A1", slot = 38 }),
            YardClient.Event("vehicle.arrived", new { jobId = "J" }));
        await Retains(retained => retained.GetValueOrDefault(SecondsInstruction, "").Contains("\"jobId\":\"J\"")
            && retained.ContainsKey("yc/cranes/YC%2F2/plan"));
    }

    private Task OnlyTheFirstCraneServes() => Retains(retained =>
        retained.Keys.Order().ToList() is ["yc/cranes/YC1/instruction", "yc/cranes/YC1/plan"]
        && retained["yc/cranes/YC1/instruction"].Contains("\"jobId\":\"J\""));

    private async Task Retains(Func<Dictionary<string, string>, bool> holds) =>
        await Eventually.Until(() => _broker.Retained("yc/cranes/#"), holds);

    private async Task Reload(string terminal)
    {
        await File.WriteAllTextAsync(_node!.TerminalPath, terminal);
        using var response = await Yard.Http.PostAsync("/v1/terminal/reload", null);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
    }

    private async Task Restart(string terminal, bool shadow = false)
    {
        await Stop();
        _node = await TestNode.Start(terminal, configure: values => values
            .With(ServeSettings.Data, _folder.PathOf("data"))
            .With(ServeSettings.Shadow, $"{shadow}")
            .With(MqttSettings.Url, $"mqtt://127.0.0.1:{_port}"));
    }

    private async Task Stop()
    {
        await (_node?.DisposeAsync() ?? ValueTask.CompletedTask);
        _node = null;
    }
}
