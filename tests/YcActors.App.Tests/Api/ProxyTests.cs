using System.Diagnostics;
using YcActors.App.Tests.Dispatch;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Mqtt;

namespace YcActors.App.Tests.Api;

public sealed class ProxyTests(SharedYard yard) : IClassFixture<SharedYard>
{
    [SkippableFact]
    public async Task An_instruction_passes_through_an_nginx_that_has_only_proxy_pass()
    {
        using var folder = new TempFolder();
        var port = Mosquitto.FreePort();

        // With buffers of the usual size, the stream's own heartbeat would fill one within the test's patience.
        var settings = folder.Write("nginx.conf", $$"""
            daemon off; master_process off; pid nginx.pid; events {}
            http {
              access_log off; client_body_temp_path .; proxy_temp_path .;
              fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
              proxy_buffer_size 1m; proxy_buffers 4 1m;
              server { listen 127.0.0.1:{{port}}; location / { proxy_pass {{yard.Node.Node.Url}}; } }
            }
            """);
        using var nginx = Process.Start(Mosquitto.Tool("nginx"), ["-p", folder.Root, "-e", "log", "-c", settings]);
        try
        {
            await Eventually.Until(() => Task.FromResult(File.Exists(folder.PathOf("nginx.pid"))), listens => listens);
            using var cab = new YardClient(new Uri($"http://127.0.0.1:{port}"));
            var (_, block, crane) = yard.TakeRow();

            await foreach (var (name, data) in cab.Stream())
            {
                if (name == "state")
                    await cab.Send("job.announced", new { jobId = "J", block, slot = 9, arrival = yard.In(10) });
                else if (name == "instruction" && ((string?)data["crane"], (string?)data["jobId"]) == (crane, "J"))
                    return;
            }

            Assert.Fail("The stream ended with no instruction.");
        }
        finally
        {
            nginx.Kill();
        }
    }
}
