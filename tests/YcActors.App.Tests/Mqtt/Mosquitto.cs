using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using MQTTnet;
using MQTTnet.Protocol;

namespace YcActors.App.Tests.Mqtt;

/// <summary>A broker of the test's own on a free loopback port, which keeps its sessions on disk.</summary>
internal sealed class Mosquitto : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<IMqttClient> _clients = [];
    private Process? _process;

    public int Port { get; } = FreePort();

    public int MostQueued { get; init; } = 100_000;

    public string Url => $"mqtt://127.0.0.1:{Port}";

    /// <summary>Skips the calling test where the program is not installed.</summary>
    public static string Tool(string name)
    {
        var folders = $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin:/usr/local/sbin".Split(':');
        var path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Skip.If(path is null, $"{name} is not installed.");
        return path;
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Settings that refuse a subscription. An access list would grant it, and deliver nothing.</summary>
    public static string Refusing(string filter, TempFolder folder)
    {
        var plugin = Directory.GetDirectories("/usr/lib").Append("/usr/lib")
            .Select(libraries => $"{libraries}/mosquitto_dynamic_security.so").FirstOrDefault(File.Exists);
        Skip.If(plugin is null, "Mosquitto's dynamic security plugin is not installed.");
        var rules = folder.Write("rules.json", $$"""
            {"defaultACLAccess":
               {"publishClientSend":true,"publishClientReceive":true,"subscribe":true,"unsubscribe":true},
             "roles":[{"rolename":"blind","acls":[{"acltype":"subscribePattern","topic":"{{filter}}","allow":false}]}],
             "groups":[{"groupname":"all","roles":[{"rolename":"blind"}]}], "anonymousGroup":"all", "clients":[]}
            """);
        return $"plugin {plugin}\nplugin_opt_config_file {rules}";
    }

    /// <summary>Starts it, or starts it again. <paramref name="more"/> may add listeners.</summary>
    public async Task Start(string more = "")
    {
        var settings = _folder.Write("mosquitto.conf", $"""
            user {Environment.UserName}
            per_listener_settings true
            persistence true
            persistence_location {_folder.Root}/
            max_queued_messages {MostQueued}
            log_dest stderr
            listener {Port} 127.0.0.1
            allow_anonymous true
            {more}

            """);
        var running = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _process = Process.Start(new ProcessStartInfo(Tool("mosquitto"), ["-c", settings]) { RedirectStandardError = true })!;
        _process.ErrorDataReceived += (_, line) => _ = line.Data?.EndsWith(" running", StringComparison.Ordinal) == true && running.TrySetResult();
        _process.BeginErrorReadLine();
        await running.Task.WaitAsync(Eventually.Patience);
    }

    /// <summary>As an operator would, so that it saves its sessions.</summary>
    public async Task Stop()
    {
        await Signal("TERM");
        await _process!.WaitForExitAsync().WaitAsync(Eventually.Patience);
        _process.Dispose();
        _process = null;
    }

    public async Task Signal(string name)
    {
        using var signal = Process.Start("sh", ["-c", $"kill -s {name} {_process!.Id}"]);
        await signal.WaitForExitAsync();
    }

    public async Task<IMqttClient> Connect()
    {
        var client = new MqttClientFactory().CreateMqttClient();
        _clients.Add(client);
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", Port).Build());
        return client;
    }

    /// <summary>Publishes at QoS 1, one after the other.</summary>
    public async Task Publish(string topic, params IEnumerable<object> payloads)
    {
        var client = await Connect();
        foreach (var payload in payloads)
            Assert.True((await client.PublishStringAsync(topic, payload.ToString(), MqttQualityOfServiceLevel.AtLeastOnce)).IsSuccess);
    }

    public async Task<Heard> Listen(string filter)
    {
        var (client, heard) = (await Connect(), new Heard());
        client.ApplicationMessageReceivedAsync += received =>
        {
            var message = received.ApplicationMessage;
            heard.Enqueue((message.Topic, message.ConvertPayloadToString() ?? "", message.Retain));
            return Task.CompletedTask;
        };
        await client.SubscribeAsync(filter, MqttQualityOfServiceLevel.AtLeastOnce);
        return heard;
    }

    /// <summary>What a client that connects now is given, by topic.</summary>
    public async Task<Dictionary<string, string>> Retained(string filter)
    {
        using var client = new MqttClientFactory().CreateMqttClient();
        var (retained, end) = (new Dictionary<string, string>(), $"end/{Guid.NewGuid()}");
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        client.ApplicationMessageReceivedAsync += received =>
        {
            if (received.ApplicationMessage is { Retain: true } message)
                retained[message.Topic] = message.ConvertPayloadToString();
            return Task.FromResult(received.ApplicationMessage.Topic == end && ended.TrySetResult());
        };
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", Port).Build());
        await client.SubscribeAsync(filter);

        // Mosquitto queues what it retains as it takes the subscription, so this comes after the last of that.
        await client.SubscribeAsync(end);
        await client.PublishStringAsync(end);
        await ended.Task.WaitAsync(Eventually.Patience);
        return retained;
    }

    public void Dispose()
    {
        _clients.ForEach(client => client.Dispose());
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _folder.Dispose();
    }

    internal sealed class Heard : ConcurrentQueue<(string Topic, string Payload, bool Retained)>
    {
        public Task<(string Topic, string Payload, bool Retained)> One(string topic, string containing) => Eventually.Until(
            () => Task.FromResult(this.FirstOrDefault(message => message.Topic == topic && message.Payload.Contains(containing, StringComparison.Ordinal))),
            message => message.Topic is not null);
    }
}
