using System.Diagnostics;
using System.Net;
using MQTTnet;
using Xunit.Abstractions;
using YamlDotNet.Serialization;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Mqtt;
using YcActors.Cluster.Tests.Failures;
using YcActors.Cluster.Tests.Harness;

namespace YcActors.Cluster.Tests.Deploy;

/// <summary>Runs docker-compose.yml with no container engine: its own settings, with its host names and mounts pointed at this machine.</summary>
public sealed class ComposeTests(ITestOutputHelper output) : FailureTest(output)
{
    [SkippableFact]
    public Task The_feed_drives_three_nodes_and_the_broker_passes_their_plans_on() => With(async cluster =>
    {
        var (root, brokerPort) = (cluster.Folder.Root, Mosquitto.FreePort());
        var services = await Resolve(root);
        await cluster.Database.Query($"ALTER USER yc PASSWORD '{services["postgres"].Environment["POSTGRES_PASSWORD"]}'");
        await cluster.Database.Query($"CREATE DATABASE {services["postgres"].Environment["POSTGRES_DB"]}");
        (string InContainer, string Here)[] places =
        [
            ("/mosquitto/config", $"{root}/deploy/mosquitto"), ("/mosquitto/data", root), ("/run/secrets", $"{root}/deploy/secrets"),
            ("/config/terminal.json", Paths.InRepository("config/terminal.json")), ("Host=postgres;Port=5432", $"Host=127.0.0.1;Port={cluster.Database.Port}"),
            ("mosquitto:1883", $"127.0.0.1:{brokerPort}"), ("listener 1883", $"user {Environment.UserName}\nlistener {brokerPort} 127.0.0.1"),
            (":4053", $":{ClusterNode.ClusterPort}"), (":5080", $":{ClusterNode.WebPort}"), .. cluster.Nodes.Select((node, index) => ($"node{index + 1}", node.Host)),
        ];
        string Here(string text) => places.Aggregate(text, (sofar, place) => sofar.Replace(place.InContainer, place.Here));
        YcProcess Run(Service service, string host = "") =>
            new(service.Command.Select(Here), service.Environment.ToDictionary(setting => setting.Key, setting => Here(setting.Value).Replace("0.0.0.0", host)));

        foreach (var file in Directory.GetFiles($"{root}/deploy/mosquitto"))
            await File.WriteAllTextAsync(file, Here(await File.ReadAllTextAsync(file)));
        using var broker = StartBroker([.. services["mosquitto"].Command.Select(Here)], services["mosquitto"].Environment);
        try
        {
            cluster.Serve = node => Run(services[$"node{Array.IndexOf(cluster.Nodes, node) + 1}"], node.Host);
            Array.ForEach(cluster.Nodes, node => node.Start());
            using var feed = Run(services["feed"]);
            foreach (var node in cluster.Nodes)
                await Eventually.Until(() => node.TryGet("/readyz"), ready => (int?)ready?["members"] == 3);

            Assert.Equal(HttpStatusCode.Unauthorized, await cluster.Nodes[0].Client.StatusOf("GET /v1/jobs"));
            await Eventually.Until(() => cluster.Nodes[1].TryGet($"/v1/jobs?token={services["feed"].Environment["YC_API_KEY"]}"), jobs => jobs?.AsArray().Count > 0);
            await ActAsTerminal(brokerPort, services["mosquitto"].Environment["MQTT_TERMINAL_PASSWORD"]);
            Assert.All(cluster.Nodes, node => Assert.DoesNotContain("is not a setting", node.Log));
        }
        finally
        {
            broker.Kill();
        }
    });

    [SkippableFact]
    public async Task It_is_valid_and_takes_every_secret_from_outside_the_repository()
    {
        using TempFolder one = new(), other = new();
        var (services, again) = (await Resolve(one.Root), await Resolve(other.Root));

        Assert.Equal(["feed", "mosquitto", "node1", "node2", "node3", "postgres"], services.Keys.Order());
        Assert.All(
            services.SelectMany(service => service.Value.Environment.Keys.Where(name => name.Contains("PASSWORD") || name.Contains("API_KEY")), (service, name) => (service.Key, name)),
            secret => Assert.NotEqual(services[secret.Key].Environment[secret.name], again[secret.Key].Environment[secret.name]));
    }

    private static async Task<Dictionary<string, Service>> Resolve(string root)
    {
        var compose = Mosquitto.Tool("docker-compose");
        await Shell.Run("cp", "-r", Paths.InRepository("deploy"), Paths.InRepository("docker-compose.yml"), root);
        await Shell.Run($"{root}/deploy/make-secrets");
        var resolved = await Shell.Run(compose, "--file", $"{root}/docker-compose.yml", "--env-file", $"{root}/.env", "config");
        return new DeserializerBuilder().WithCaseInsensitivePropertyMatching().IgnoreUnmatchedProperties().Build().Deserialize<Project>(resolved).Services;
    }

    private static Process StartBroker(string[] command, Dictionary<string, string> environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..]);
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        start.Environment["PATH"] += $":{Path.GetDirectoryName(Mosquitto.Tool("mosquitto"))}";
        return Process.Start(start)!;
    }

    private static async Task ActAsTerminal(int port, string password)
    {
        using var client = new MqttClientFactory().CreateMqttClient();
        var planned = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        client.ApplicationMessageReceivedAsync += received => Task.FromResult(received.ApplicationMessage.ConvertPayloadToString()?.Contains("by-mqtt") == true && planned.TrySetResult());
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).WithCredentials("terminal", password).Build());
        await client.SubscribeAsync("yc/cranes/+/plan");
        var announcement = YardClient.Event("job.announced", new { jobId = "by-mqtt", block = "A1", slot = 9, arrival = DateTimeOffset.UtcNow }).ToJsonString();

        // The broker keeps events only once a node has subscribed.
        await Eventually.Until(() => client.PublishStringAsync("yc/events", announcement), _ => planned.Task.IsCompleted);
    }

    private sealed class Project
    {
        public Dictionary<string, Service> Services { get; set; } = [];
    }

    private sealed class Service
    {
        public List<string> Command { get; set; } = [];

        public Dictionary<string, string> Environment { get; set; } = [];
    }
}
