using System.Net;
using System.Net.Http.Headers;
using System.Security.Authentication;
using System.Text.Json;
using YcActors.Formats;
using YcActors.Formats.Text;
using YcActors.Server.Api;

namespace YcActors.App.Feed;

/// <summary>HTTP to a dispatcher, as a patient sender uses it: what was not answered is tried again, on the next node if there are several.</summary>
internal sealed class DispatcherLink(IReadOnlyList<Uri> nodes, string? apiKey) : IDisposable
{
    public const string CheckAddress = "Check that --to is the address of a dispatcher.";

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = !nodes.All(node => node.IsLoopback), AllowAutoRedirect = false })
    {
        Timeout = TimeSpan.FromSeconds(30),
        DefaultRequestHeaders = { Authorization = apiKey is null ? null : new AuthenticationHeaderValue("Bearer", apiKey) },
    };

    private int _node;

    /// <summary>Hears the first failure of each request.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Ends with the body of a successful answer, and the number of tries that failed before it.</summary>
    public Task<(HttpResponseMessage Response, int Failures)> Post(string path, byte[] body, string mediaType, CancellationToken stop) => Send(
        node => new HttpRequestMessage(HttpMethod.Post, new Uri(node, path)) { Content = new ByteArrayContent(body) { Headers = { ContentType = new(mediaType) } } },
        HttpCompletionOption.ResponseContentRead,
        stop);

    public async Task Put<T>(string path, T body, CancellationToken stop)
    {
        HttpRequestMessage RequestTo(Uri node) =>
            new(HttpMethod.Put, new Uri(node, path)) { Content = JsonContent.Create(body, options: ApiJson.Options) };
        (await Send(RequestTo, HttpCompletionOption.ResponseContentRead, stop)).Response.Dispose();
    }

    public async Task<T> Get<T>(string path, CancellationToken stop)
    {
        using var response = (await Send(node => new HttpRequestMessage(HttpMethod.Get, new Uri(node, path)), HttpCompletionOption.ResponseContentRead, stop)).Response;
        try
        {
            return JsonSerializer.Deserialize<T>(await response.Content.ReadAsStreamAsync(stop), ApiJson.Options) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new BadInputException($"The answer to /{path} is not a dispatcher's. {CheckAddress}");
        }
    }

    /// <summary>Ends once the headers of a successful answer are in.</summary>
    public async Task<HttpResponseMessage> Open(string path, CancellationToken stop) =>
        (await Send(node => new HttpRequestMessage(HttpMethod.Get, new Uri(node, path)), HttpCompletionOption.ResponseHeadersRead, stop)).Response;

    public void Dispose() => _http.Dispose();

    private async Task<(HttpResponseMessage Response, int Failures)> Send(
        Func<Uri, HttpRequestMessage> requestTo, HttpCompletionOption completion, CancellationToken stop)
    {
        for (var failures = 0; ; failures++)
        {
            var index = _node;
            var (fault, pause) = ("", FirstPause * Math.Pow(2, Math.Min(failures, 10)));
            try
            {
                using var request = requestTo(nodes[index]);
                var response = await _http.SendAsync(request, completion, stop);
                if (response.IsSuccessStatusCode)
                    return (response, failures);

                using (response)
                    (fault, pause) = (await PassingFault(nodes[index], response, stop), response.Headers.RetryAfter?.Delta ?? pause);
            }
            catch (HttpRequestException refused) when (refused.InnerException is AuthenticationException)
            {
                throw new BadInputException(Printable.Of(
                    $"No secure connection to {nodes[index].Authority}: {refused.InnerException.Message.TrimEnd('.')}. Check that it serves HTTPS, with a certificate that this machine trusts."));
            }
            catch (Exception lost) when (lost is HttpRequestException or TaskCanceledException && !stop.IsCancellationRequested)
            {
                fault = $"gave no answer ({lost.GetBaseException().Message.TrimEnd('.')})";
            }

            if (failures == 0)
                Warn(Printable.Of($"{nodes[index].Authority} {fault}. Trying again until it answers."));
            _node = (index + 1) % nodes.Count;
            await Task.Delay(pause < LongestPause ? pause : LongestPause, stop);
        }
    }

    private static async Task<string> PassingFault(Uri node, HttpResponseMessage response, CancellationToken stop)
    {
        var answer = $"answered {(int)response.StatusCode} {response.ReasonPhrase}";
        return response.StatusCode switch
        {
            HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError => answer,
            HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden => throw Fatal($"Set {FeedCommand.KeyVariable} to the secret of a key with the role feed."),
            _ => throw Fatal($"{await Detail(response, stop)}{CheckAddress}"),
        };

        BadInputException Fatal(string advice) => new(Printable.Of($"{node.Authority} {answer}. {advice}"));
    }

    private static async Task<string> Detail(HttpResponseMessage response, CancellationToken stop) =>
        response.Content.Headers.ContentType?.MediaType == "application/problem+json"
        && (await response.Content.ReadFromJsonAsync<JsonElement>(stop)).TryGetProperty("detail", out var detail)
            ? $"{detail.ToString().TrimEnd('.')}. "
            : "";
}
