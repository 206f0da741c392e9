using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using YcActors.App.Tests.Dispatch;
using YcActors.App.Tests.Harness;
using YcActors.Formats;
using YcActors.Server.Security;
using YcActors.Server.Settings;

namespace YcActors.App.Tests.Security;

public sealed class KeysAndCertificatesTests
{
    private const string Secret = "0123456789abcdef0123";

    [Theory]
    [InlineData("http://0.0.0.0:5080")]
    [InlineData("http://[::]:5080")]
    [InlineData("https://yard.example")]
    [InlineData("http://localhost.example")]
    public void An_address_that_other_machines_reach_needs_keys(string url)
    {
        Uri[] urls = [new("http://127.0.0.1:5080"), new(url)];

        Assert.Contains("needs API keys", Assert.Throws<BadInputException>(() => ApiKeys.For(SettingValues.Defaults, urls)).Message);
        Assert.True(ApiKeys.For(SettingValues.Defaults.With(ApiKeys.Listed, $"gate:feed:{Secret}"), urls).AreSet);
    }

    [Theory]
    [InlineData(Secret, "Key 1 must be written name:role:secret")]
    [InlineData($"gate:{Secret}:feed", "Key 1 needs the role cab, feed, operator or viewer")]
    [InlineData("gate:feed:short", "Key 1 needs a secret of at least 16")]
    [InlineData($"# two\ngate:feed:{Secret}\r\ndesk:operator:{Secret}", "Key 2 has the same secret")]
    public void A_bad_key_is_refused_without_showing_it(string keys, string expected)
    {
        var message = Assert.Throws<BadInputException>(() => ApiKeys.Parse(keys)).Message;

        Assert.StartsWith(expected, message);
        Assert.DoesNotContain(Secret, message);
    }

    [Fact]
    [Trait("Runs", "long")]
    public async Task It_serves_HTTPS_and_its_fullest_log_shows_no_key()
    {
        using var folder = new TempFolder();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using var process = new YcProcess(
            [
                "serve", "--terminal", folder.Write("terminal.json", SharedYard.Terminal(rows: 1)), "--data", folder.Root, "--urls", "https://127.0.0.1:0", "--log-level", "debug",
                "--https-certificate", folder.Write("web.crt", certificate.ExportCertificatePem()), "--https-key", folder.Write("web.key", key.ExportPkcs8PrivateKeyPem()),
            ],
            new Dictionary<string, string> { ["YC_API_KEYS"] = $"desk:operator:{Secret}" });
        using var plain = await process.Connect();
        using var trusting = new HttpClientHandler { ServerCertificateCustomValidationCallback = (_, shown, _, _) => shown?.Thumbprint == certificate.Thumbprint };
        using var http = new HttpClient(trusting) { BaseAddress = plain.Http.BaseAddress };

        using var response = await http.PostAsync($"/v1/cranes/YC1/stop?token={Secret}", null);

        Assert.Equal((Uri.UriSchemeHttps, HttpStatusCode.OK), (http.BaseAddress!.Scheme, response.StatusCode));
        Assert.DoesNotContain(Secret, await Eventually.Until(() => Task.FromResult(process.Log), log => log.Contains("has stopped")));
    }
}
