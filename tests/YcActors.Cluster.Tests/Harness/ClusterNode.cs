using System.Net;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;

namespace YcActors.Cluster.Tests.Harness;

/// <summary>One machine of a cluster: a loopback address on which <c>yc serve</c> is started, again and again.</summary>
internal sealed class ClusterNode(string host, Func<ClusterNode, YcProcess> serve) : IDisposable
{
    // Below the range from which the system deals ports, so nothing takes them between two runs.
    public const int ClusterPort = 24053;
    public const int WebPort = 25080;
    public const int DatabasePort = 25432;

    private readonly List<YcProcess> _runs = [];

    public string Host => host;

    public string Address => $"{host}:{ClusterPort}";

    public YardClient Client { get; } = new(new Uri($"http://{host}:{WebPort}"));

    /// <summary>The latest run.</summary>
    public YcProcess Process => _runs[^1];

    public bool IsRunning => _runs is [.., { HasExited: false }];

    /// <summary>Whether the last <see cref="Ask"/> got no answer.</summary>
    public bool IsSilent { get; private set; }

    public string Log => string.Join("\n--- started again ---\n", _runs.Select(run => run.Log));

    public void Start(YcProcess? run = null) => _runs.Add(run ?? serve(this));

    /// <summary>The answer to a GET, or null where a sender would try again.</summary>
    public async Task<JsonNode?> TryGet(string path, TimeSpan? limit = null) =>
        await Ask(cancel => Client.Http.GetAsync(path, cancel), limit) is (HttpStatusCode.OK, var body) ? body : null;

    /// <summary>Like <see cref="Try"/>, and notes whether this node answered.</summary>
    public async Task<(HttpStatusCode Status, JsonNode? Body)?> Ask(
        Func<CancellationToken, Task<HttpResponseMessage>> request, TimeSpan? limit = null)
    {
        var answer = await Try(request, limit);
        IsSilent = answer is null;
        return answer;
    }

    /// <summary>The status and the body, or null if the node is not listening or is slow to answer.</summary>
    public static async Task<(HttpStatusCode Status, JsonNode? Body)?> Try(Func<CancellationToken, Task<HttpResponseMessage>> request, TimeSpan? limit = null)
    {
        using var patience = new CancellationTokenSource(limit ?? TimeSpan.FromSeconds(5));
        try
        {
            using var response = await request(patience.Token).WaitAsync(patience.Token);
            return (response.StatusCode, JsonNode.Parse(await response.Content.ReadAsStringAsync(patience.Token)));
        }
        catch (Exception cause) when (cause is HttpRequestException or OperationCanceledException or IOException or System.Net.Sockets.SocketException)
        {
            return null;
        }
    }

    /// <summary>Waits until <c>/readyz</c> gives a reason for not being ready.</summary>
    public Task RefusesBecause(string reason) => Eventually.Until(
        () => Try(cancel => Client.Http.GetAsync("/readyz", cancel)),
        answer => answer is (HttpStatusCode.ServiceUnavailable, { } problem) && problem["detail"]!.ToString().Contains(reason, StringComparison.Ordinal));

    public Task Logs(string words) => Eventually.Until(() => Task.FromResult(Process.Log), log => log.Contains(words, StringComparison.Ordinal));

    public async Task Leave()
    {
        await Process.Signal("TERM");
        Assert.Equal(0, await Process.ExitCode());
    }

    public void Dispose()
    {
        _runs.ForEach(run => run.Dispose());
        Client.Dispose();
    }
}
