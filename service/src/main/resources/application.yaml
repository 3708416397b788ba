# Defaults for Spring Boot's own settings. Each giod.* setting has its default in its feature's record.
server:
  address: 127.0.0.1
  port: 8080
  max-http-request-header-size: 32KB # OIDC tokens with many groups are long
  netty:
    idle-timeout: 60s # between requests, never during one
    max-initial-line-length: 16KB

spring:
  application.name: giod
  main:
    banner-mode: "off"
    log-startup-info: false
  lifecycle.timeout-per-shutdown-phase: 20s
  http.codecs.max-in-memory-size: 4MB # the front door has already bounded the body
  # A browser must never mix the dashboard's files of two releases, and an archive's dates do not tell them apart.
  web.resources.cache: {cachecontrol.no-cache: true, use-last-modified: false}
  jackson:
    default-property-inclusion: non_null
    time-zone: UTC
    mapper.sort-properties-alphabetically: false
    mapper.sort-creator-properties-first: false
    deserialization.fail-on-null-for-primitives: false
  autoconfigure.exclude:
    - org.springframework.boot.webflux.autoconfigure.error.ErrorWebFluxAutoConfiguration
    - org.springframework.boot.webflux.autoconfigure.WebFluxObservationAutoConfiguration
    - org.springframework.boot.webflux.autoconfigure.ReactiveMultipartAutoConfiguration
    - org.springframework.boot.autoconfigure.aop.AopAutoConfiguration

management:
  endpoints.web.exposure.include: health,prometheus
  metrics.distribution.slo:
    giod.http.requests: 1ms,5ms,25ms,100ms,500ms,2500ms,10s,60s
  health.defaults.enabled: false
  endpoint.health:
    probes.enabled: true
    group.readiness.include: "*"

logging:
  level:
    root: warn
    dev.giod: info
    reactor.netty.http.client: error # the caller of a forwarded request is told why it failed
    reactor.netty.channel.FluxReceive: error
    org.apache.hc: "off" # it would log a switch's password, even where all else is at debug
    org.springframework.web.reactive.resource: error # it would log any stranger's odd path
    # These would repeat, with a stack trace, the one sentence that a refused start prints.
    org.springframework.boot.web.server.reactive.context: error
    org.springframework.context.support.DefaultLifecycleProcessor: error
