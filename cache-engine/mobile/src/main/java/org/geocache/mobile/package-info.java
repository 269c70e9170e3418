/**
 * Caches for clients on a slow link, and their simulator.
 *
 * <p>An app makes a {@link org.geocache.mobile.MobileCache}, asks it a {@link
 * org.geocache.mobile.Query} and gets an {@link org.geocache.mobile.Answer}. Behind it, an {@code
 * Engine} asks a {@code Server} for what it lacks.
 *
 * <ul>
 *   <li>Proactive caching: {@code ProactiveCache} runs a {@code Walk} over its {@code CachedIndex},
 *       and {@code IndexServer} resumes it over a {@code LayerIndex}. {@code AdaptiveLevel} chooses
 *       the form, and {@code IndexEviction} the victims.
 *   <li>Placement: {@code RegionCache} keeps the {@code Region}s that {@code Admission} lets in,
 *       going by {@code Motion}.
 *   <li>Cluster caching: {@code ClusterCache} finds regions in a {@code CrTree} and asks their
 *       {@code Host}s. {@link org.geocache.mobile.Gateway} and {@code GatewayLink} put a {@code
 *       Channel} between them.
 *   <li>The wire: {@code SoapLink} calls {@link org.geocache.mobile.MobileService} in the words of
 *       {@code Wire}.
 *   <li>The simulator: {@link org.geocache.mobile.Simulation} runs an {@code Experiment}, which
 *       drives these same classes over a {@code ModelledLink}.
 * </ul>
 *
 * <p>They share one package so that none of the engines needs to be public.
 */
@NullMarked
package org.geocache.mobile;

import org.jspecify.annotations.NullMarked;
